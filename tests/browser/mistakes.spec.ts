// Bad input and overload.

import { button, expect, expectClose, field, metric, open, settled, test, trace } from "./support.ts";

test("a size that does not fit offers its neighbours, and the form is kept", async ({ page }) => {
  await open(page, "model=multistage&outstanding=32");
  await field(page, "processors").fill("63");
  await expect(page.getByRole("alert")).toHaveText(/Processors .* 32 or 64/);
  await settled(page);
  await expect(page.locator("[data-metric]")).toHaveCount(0);
  await page.reload();
  await expect(field(page, "processors")).toHaveValue("63");
  await button(page, "Use 64").click();
  expectClose(await metric(page, "latency"), 35.2634198);
});

for (const [fragment, message, fix] of [
  ["model=fat-tre&load=0.03", /Did you mean fat-tree/, "Use fat-tree"],
  ["model=fat-tree&laod=0.03", /"laod".*Did you mean load/, "Read it as load"],
  ["model=fat-tree&load=0.03&message-fl", /Could not read the part "message_fl"/, "Leave it out"],
  ["model=fat-tree&load=0.03&y=latancy", /Did you mean latency/, "Use latency"],
  ["v=2&model=fat-tree&load=0.03", /format version 1/, "Use 1"],
]) {
  test(`the damaged link ${fragment} is explained and can be mended`, async ({ page }) => {
    await open(page, fragment);
    await expect(page.getByRole("alert")).toHaveText(message);
    expect((await trace(page, 0)).length).toBeGreaterThan(100);
    await button(page, fix).click();
    expectClose(await metric(page, "latency"), 33.67, 1e-3);
  });
}

test("overload is a result that names the bottleneck", async ({ page }) => {
  await open(page, "model=fat-tree&load=0.5");
  await expect(page.getByText(/Saturated\..*bottleneck is the up links/)).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.locator('[data-metric="latency"]')).toHaveCount(0);
  expectClose(await metric(page, "saturation_load"), 0.0390923321);
  expect((await trace(page, 0)).length).toBeGreaterThan(100);
});
