// Editing, the address, and sharing.

import { button, chooseModel, expect, expectClose, field, metric, open, picture, settled, test } from "./support.ts";

test("an edit gives a result and a link that shows the same in a new tab", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, "model=fat-tree");
  expectClose(await metric(page, "latency"), 28.2407243);
  await field(page, "message_flits").fill("32");
  await field(page, "load").fill(" 0,035 ");
  expectClose(await metric(page, "latency"), 75.8231499);
  await expect(field(page, "load")).toHaveValue(" 0,035 ");

  await button(page, "Copy link").click();
  await expect(button(page, "Copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(page.url());
  expect(new URL(link).hash).toBe("#v=1&model=fat-tree&message-flits=32&load=0.035");

  const tab = await context.newPage();
  await tab.goto(link);
  expect(await metric(tab, "latency")).toBe(await metric(page, "latency"));
  await expect.poll(async () => (await picture(tab)) === (await picture(page))).toBe(true);
});

test("reload, Back, Forward and a hand-edited address all work", async ({ page }) => {
  await open(page, "model=fat-tree&processors=4&load=0");
  await field(page, "load").fill("0.5");
  await page.reload();
  expectClose(await metric(page, "latency"), 45);
  await page.goBack();
  await expect(field(page, "load")).toHaveValue("0");
  expect(await metric(page, "latency")).toBe(17);
  await page.goForward();
  await expect(field(page, "load")).toHaveValue("0.5");
  await page.evaluate(() => {
    location.hash = "MODEL=Hypercube&processors=64&load=3e-1";
  });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Hypercube");
  expectClose(await metric(page, "latency"), 33.8442051);
});

test("the curve follows a drag, and the whole drag is one step back", async ({ page }) => {
  await open(page);
  const before = await picture(page);
  const box = await page.getByRole("slider", { name: "Message length" }).boundingBox();
  await page.mouse.move(box.x + 0.15 * box.width, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.5 * box.width, box.y + box.height / 2, { steps: 60 });
  await settled(page);
  expect(await picture(page)).not.toBe(before);
  await page.mouse.up();
  await expect(page).toHaveURL(new RegExp(`message-flits=${await field(page, "message_flits").inputValue()}&`));
  await page.goBack();
  await expect(field(page, "message_flits")).toHaveValue("16");
});

test("sizes step through valid values only", async ({ page }) => {
  await open(page);
  await page.getByRole("slider", { name: "Processors" }).press("ArrowLeft");
  await expect(field(page, "processors")).toHaveValue("256");
  await page.getByRole("slider", { name: "Children" }).press("ArrowLeft");
  await expect(field(page, "processors")).toHaveValue("243");
});

test("a model is as it was left after a look at another", async ({ page }) => {
  await open(page, "model=fat-tree&load=0.03");
  await chooseModel(page, "Hypercube");
  await expect(field(page, "children")).toHaveCount(0);
  await chooseModel(page, "Fat-tree");
  await expect(field(page, "load")).toHaveValue("0.03");
});
