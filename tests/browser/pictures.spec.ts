// The picture of the network: tracing a route, and watching it run.

import { button, expect, expectClose, field, open, settled, test } from "./support.ts";

const routeLatency = async (page) =>
  Number(await page.locator("[data-route-latency]").getAttribute("data-route-latency"));

test("clicking two nodes traces their route and gives its latency", async ({ page }) => {
  await open(page, "model=fat-tree&load=0");
  await page.locator('.network [data-source="0"]').click();
  await expect(page.locator(".network [role=status]")).toContainText("other end");
  await page.locator('.network [data-destination="1023"]').click();
  await expect(page.locator(".network .halo.route")).toHaveCount(1);
  // Ten channels, and the other 15 flits of the worm.
  expectClose(await routeLatency(page), 25);
  await expect(page).toHaveURL(/trace=0,1023/);
  await button(page, "Clear the route").click();
  await expect(page.locator(".network .halo.route")).toHaveCount(0);
});

test("the keyboard chooses the ends of a route", async ({ page }) => {
  await open(page, "model=wormhole&topology=mesh&hosts-per-switch=1&load=0");
  const picture = page.locator(".network .picture > svg");
  await picture.focus();
  for (const key of ["ArrowDown", "ArrowRight", "Enter", "ArrowLeft", "Enter"]) await picture.press(key);
  // From corner to corner are six links of 10 cycles, and a worm has 200 flits.
  expectClose(await routeLatency(page), 260);
});

test("a network that is too large to watch says what to lower, and does it", async ({ page }) => {
  await open(page, "model=hypercube&load=0.3");
  await button(page, /^Watch/).click();
  await expect(page.locator(".network .notice")).toContainText("Lower processors to 16");
  await button(page, "Do that").click();
  await expect(field(page, "processors")).toHaveValue("16");
  await expect(page.locator(".network .token").first()).toBeVisible();
  await button(page.locator(".network"), "Close").click();
  await expect(page.locator(".network .scale")).toBeVisible();
});

test("on a phone, tokens and their letters can be read, and no two worms look alike", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const least = (selector, side) =>
    page
      .locator(selector)
      .evaluateAll((all, side) => Math.min(...all.map((it) => it.getBoundingClientRect()[side])), side);
  await open(page, "lesson=hot-spots");
  await expect(page.locator(".picture > svg .token").first()).toBeVisible();
  expect(await least(".picture > svg .token rect", "width")).toBeGreaterThanOrEqual(10);

  await open(page, "lesson=worms");
  await page.getByRole("slider", { name: "Cycle" }).fill("196");
  expect(await least(".picture > svg .token text", "height")).toBeGreaterThanOrEqual(10);
  const worms = Number(/under way: (\d+)/.exec(await page.locator("[data-cycle]").textContent())[1]);
  const letters = await page.locator(".picture > svg .token text").allTextContents();
  expect(new Set(letters).size).toBeGreaterThanOrEqual(worms);
});

test("a part of the latency has one colour in every model, and a pattern of its own", async ({ page }) => {
  const transits = [];
  for (const model of ["fat-tree", "wormhole", "multistage"]) {
    await open(page, `model=${model}`);
    const swatches = page.locator(".shares li i");
    const patterns = await swatches.evaluateAll((all) => all.map((it) => getComputedStyle(it).backgroundImage));
    expect(new Set(patterns).size).toBe(patterns.length);
    const transit = page.locator(".shares li", { hasText: "Transit" }).locator("i");
    transits.push(await transit.evaluate((it) => getComputedStyle(it).backgroundColor));
  }
  expect(new Set(transits).size).toBe(1);
});

test("a caption that asks a question has no full stop after it", async ({ page }) => {
  await open(page, "model=wormhole");
  await page.getByRole("combobox", { name: "Preset" }).selectOption({ label: "How much buffer is enough?" });
  await settled(page);
  await expect(page.locator(".caption b")).toHaveText("How much buffer is enough?");
});
