// Each model on the page: its controls, presets, breakdown, picture and derivation.

import {
  button,
  expect,
  expectClose,
  field,
  MODELS,
  metric,
  open,
  picture,
  reopen,
  settled,
  tab,
  test,
} from "./support.ts";

for (const [model, headline] of MODELS) {
  test(`${model} follows a slider, derives its result and reopens from its link`, async ({ page }) => {
    await open(page, `model=${model}&show=working`);
    const [before, drawn] = [await metric(page, headline), await picture(page)];
    await page.getByRole("slider").first().focus();
    for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowLeft");
    const after = await metric(page, headline);
    expect(after).not.toBe(before);
    expect(await picture(page)).not.toBe(drawn);
    await expect(page.locator("[data-step]").last()).toHaveAttribute("data-step", String(after));
    expect(await page.locator(".derivation math").count()).toBeGreaterThan(6);
    await expect(page.locator(".derivation merror, .temml-error")).toHaveCount(0);
    await expect(page.locator(".picture .node").first()).toBeVisible();
    await tab(page, "Where the time goes").click();
    await expect(page.locator(".breakdown canvas")).toBeVisible();
    expect(await metric(await reopen(page), headline)).toBe(after);
  });

  test(`every preset of ${model} opens`, async ({ page }) => {
    await open(page, `model=${model}`);
    const titles = (await page.getByLabel("Preset").locator("option").allTextContents()).slice(1);
    expect(titles).not.toHaveLength(0);
    for (const label of titles) {
      await page.getByLabel("Preset").selectOption({ label });
      await settled(page);
      await expect(page.locator(".caption b")).toHaveText(label.endsWith("?") ? label : `${label}.`);
      await expect(page.getByRole("alert")).toHaveCount(0);
    }
  });
}

test("Table 2 shows the paper's values beside ours", async ({ page }) => {
  await open(page, "model=multistage&memory-time=2&detail=paper");
  await expect(page.getByRole("row", { name: /^Latency 18\.94\d 18\.946 19\.747/ })).toBeVisible();
});

test("stations can be added, edited, swept and removed", async ({ page }) => {
  await open(page, "model=aggregation&population=1&stations=1&stations.1.name=cpu");
  await button(page, "Add a row").click();
  await field(page, "stations.2.name").fill("disk");
  await field(page, "stations.2.service_time").fill("3");
  // One job takes 1 + 3 for a cycle.
  expectClose(await metric(page, "throughput"), 1 / 4);
  await page.getByRole("combobox", { name: "against" }).selectOption({ label: "disk: service time" });
  await button(page, "Queue lengths").click();
  await expect(page.getByRole("img", { name: /Probability against Jobs/ })).toBeVisible();
  await button(page, "Remove cpu").click();
  expectClose(await metric(page, "throughput"), 1 / 3);
  await expect(page.getByRole("combobox", { name: "against" })).toHaveValue("stations.1.service-time");
});

test("a routing cycle is listed, drawn and mended", async ({ page }) => {
  await open(page, "model=wormhole&side=4&routing=dimension-order&load=0.05");
  await expect(page.getByRole("alert")).toContainText("0->1, 1->2, 2->3, 3->0");
  await expect(page.locator(".picture > svg .cycle")).toHaveCount(4);
  await button(page, "Use up-down").click();
  expect(await metric(page, "latency")).toBeGreaterThan(200);
});

test("a spreadsheet pasted into the matrix field is read like a file", async ({ page }) => {
  await open(page, "model=multistage&traffic=matrix");
  await field(page, "matrix").evaluate((area) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "\tM0\tM1\r\nP0\t0,5\t1,5\r\nP1\t2\t0\r\n");
    area.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(field(page, "matrix")).toHaveValue("0.5 1.5\n2 0");
  await expect(field(page, "processors")).toHaveValue("2");
});

test("an embedded chart has only the chosen controls, and the snippet opens it", async ({ page }) => {
  await open(page, "model=delta");
  await button(page, "Share").click();
  await page.getByRole("dialog").getByLabel("Buffer").check();
  const [, address] = /src="(.*?)"/.exec(await page.getByLabel("Embedding snippet").inputValue());
  await open(page, new URL(address.replaceAll("&amp;", "&")).hash.slice(1));
  await expect(page.getByRole("slider")).toHaveCount(2);
  await expect(page.getByRole("navigation")).toHaveCount(0);
  const before = await metric(page, "latency");
  await field(page, "buffer").fill("2");
  expect(await metric(page, "latency")).toBeLessThan(before);
});
