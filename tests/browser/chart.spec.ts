// What the canvas holds, and reading it.

import { button, expect, expectClose, open, settled, test, trace } from "./support.ts";

/** Each method has its own colour. */
const [REFINED, PAPER] = [0, 1];

test("the canvas holds the curve of an M/D/1 queue", async ({ page }) => {
  // Two processors have a latency of 17 + 8ρ/(1 − ρ), which runs from 17 to 49 here.
  await open(page, "model=fat-tree&processors=2&children=2&load=0.9&methods=chosen&x-max=0.8&y-max=50");
  const line = await trace(page, PAPER);
  const [first, last] = [line[0], line.at(-1)];
  expect(line.length).toBeGreaterThan(400);
  for (const { x, y } of line) {
    const load = (0.8 * (x - first.x)) / (last.x - first.x);
    const rise = load / (1 - load) / 4;
    expect(Math.abs(y - (first.y + rise * (last.y - first.y)))).toBeLessThan(3);
  }
});

test("each method's curve ends at its own saturation load", async ({ page }) => {
  await open(page, "model=fat-tree&y-max=1000");
  const [paper, refined] = [await trace(page, PAPER), await trace(page, REFINED)];
  const width = (line) => line.at(-1).x - refined[0].x;
  expectClose(width(paper) / width(refined), 0.0390923 / 0.0444656, 0.01);
});

test.describe("on a 2x touch screen", () => {
  test.use({ deviceScaleFactor: 2, hasTouch: true, viewport: { width: 390, height: 800 } });

  test("the canvas has a pixel for each of the screen's, and a tap reads it", async ({ page }) => {
    await open(page);
    const canvas = page.locator("canvas").first();
    expect(await canvas.evaluate(({ width, clientWidth }) => width / clientWidth)).toBe(2);
    await canvas.tap();
    await expect(page.locator(".readout")).toContainText("Paper");
  });
});

test("the pointer and the arrow keys read values", async ({ page }) => {
  await open(page, "model=fat-tree&processors=4&x-max=1");
  const canvas = page.locator("canvas").first();
  await canvas.press("ArrowRight");
  await expect(page.locator(".readout")).toContainText("Load 0.5Paper45");
  await canvas.press("Home");
  await expect(page.locator(".readout")).toContainText("Load 0Paper17");
  await canvas.hover({ position: { x: (await canvas.boundingBox()).width - 30, y: 100 } });
  await expect(page.locator(".readout")).toContainText("saturated");
});

test("any metric goes against any parameter, with a curve for each value of another", async ({ page }) => {
  await open(page);
  await page.getByRole("combobox", { name: "Metric" }).selectOption("Saturation load");
  await page.getByRole("combobox", { name: "against" }).selectOption("Processors");
  await button(page, "Options").click();
  await page.getByRole("combobox", { name: "Second parameter" }).selectOption("Parents per switch");
  await page.getByLabel("Log y").check();
  await settled(page);
  await expect(page.locator(".chart .legend li")).toContainText(["switch 1", "switch 2", "switch 4"]);
  await expect(page).toHaveURL(/x=processors&y=saturation-load&by=parents&y-scale=log/);
  expect((await trace(page, 2)).length).toBeGreaterThan(100);
});

test("a click on a heat map moves the current point there", async ({ page }) => {
  await open(page, "model=fat-tree&map=parents");
  await expect(page.getByText("Hatched: saturated")).toBeVisible();
  const canvas = page.locator("canvas").first();
  await canvas.click({ position: { x: (await canvas.boundingBox()).width / 2, y: 24 } });
  await expect(page).toHaveURL(/parents=16&load=0\.\d+/);
});
