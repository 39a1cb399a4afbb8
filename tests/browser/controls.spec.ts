// The chart as a control, real units, and comparing like with like.

import { button, chooseModel, expect, expectClose, field, metric, open, settled, tab, test, trace } from "./support.ts";

const CHIP =
  "model=wormhole&method=refined&topology=mesh&side=8&hosts-per-switch=1&buffer=8&link-delay=2&message-flits=4" +
  "&length-distribution=fixed&load=0.1";
/** Two processors have a latency of 17 + 8ρ/(1 − ρ). */
const PAIR = "model=fat-tree&processors=2&children=2&method=refined&methods=chosen&x-max=0.8&y-max=50";

/** Drags across the chart, between two shares of its curve's width. */
async function drag(page, from, to) {
  const [line, box] = [await trace(page, 0), await page.locator(".chart canvas").boundingBox()];
  const at = (share) => [box.x + line[0].x + share * (line.at(-1).x - line[0].x), box.y + box.height / 2];
  await page.mouse.move(...at(from));
  await page.mouse.down();
  await page.mouse.move(...at(to), { steps: 8 });
  await page.mouse.up();
  await settled(page);
}

test("the operating point is dragged, and one Ctrl+Z brings it back", async ({ page }) => {
  await open(page, `${PAIR}&load=0.2`);
  await drag(page, 0.25, 0.75);
  const load = Number(await field(page, "load").inputValue());
  expectClose(load, 0.6, 0.03);
  expectClose(await metric(page, "latency"), 17 + (8 * load) / (1 - load));
  await page.keyboard.press("Control+z");
  await expect(field(page, "load")).toHaveValue("0.2");
});

test("any other drag zooms", async ({ page }) => {
  await open(page, `${PAIR}&load=0.1`);
  await drag(page, 0.5, 0.75);
  const keys = new URLSearchParams(new URL(page.url()).hash);
  expectClose(Number(keys.get("x-min")), 0.4, 0.03);
  expectClose(Number(keys.get("x-max")), 0.6, 0.03);
  await button(page, "Whole range").click();
  await expect(page).not.toHaveURL(/x-min/);
});

test("the legend hides a curve", async ({ page }) => {
  await open(page, "model=fat-tree");
  expect(await trace(page, 1)).not.toHaveLength(0);
  await page.locator(".chart .legend").getByRole("button", { name: "Paper" }).click();
  await expect.poll(() => trace(page, 1)).toHaveLength(0);
  expect(await trace(page, 0)).not.toHaveLength(0);
});

test("a tile opens its derivation", async ({ page }) => {
  await open(page);
  await page.locator(".tile").getByRole("button", { name: "Latency" }).click();
  await expect(tab(page, "Derivation")).toHaveAttribute("aria-selected", "true");
  await expect(page.locator(".derivation math").first()).toBeInViewport();
});

test("a chip is sized in bytes, gigahertz, nanoseconds and GB/s", async ({ page }) => {
  await open(page, `${CHIP}&flit-bits=128&clock-ghz=2GHz`);
  await field(page, "message_flits").fill("64B");
  expectClose(await metric(page, "latency_ns"), (await metric(page, "latency")) / 2);
  const inFlits = await metric(page, "saturation_load");
  await expect(page.locator(".tile").first()).toContainText("ns");
  await expect(page.locator(".chart canvas")).toHaveAttribute("aria-label", /ns.*GB\/s/);
  await open(page, CHIP);
  expect(await metric(page, "saturation_load")).toBe(inFlits);
});

test("a change of topology says that the routing changed, and the comparison lists it", async ({ page }) => {
  await open(page, CHIP);
  await button(page, "Pin").click();
  await field(page, "topology").selectOption("torus");
  await expect(page.locator(".carry")).toContainText(/routing.*up/i);
  await expect(page.getByRole("row", { name: /^Routing.*dimension.*up/i })).toBeVisible();
  await expect(page.locator(".chart .legend li")).toContainText([/torus/i, /mesh/i]);
});

test("another model offers to keep the node count and the packet length", async ({ page }) => {
  await open(page, `${CHIP}&message-flits=32`);
  await chooseModel(page, "Fat-tree");
  await button(page, "Keep them").click();
  await expect(field(page, "processors")).toHaveValue("64");
  await expect(field(page, "message_flits")).toHaveValue("32");
});

test("a bad field ends the search for a goal", async ({ page }) => {
  await open(page, `${CHIP}&find=largest&adjust=load&goal=latency&at-most=30&show=goal`);
  await field(page, "link_delay").fill("1ns");
  await expect(page.getByRole("alert")).toBeVisible();
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
});
