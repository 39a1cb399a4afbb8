// Every model and lesson, light and dark, wide and narrow.

import AxeBuilder from "@axe-core/playwright";
import { button, expect, LESSONS, MODELS, open, test } from "./support.ts";

const PANELS = "show=options,working&steps=10&pin.1.model=hypercube";
const PAGES = [
  ...MODELS.map(([model]) => [`model=${model}&${PANELS}`, ".derivation math"]),
  ...["", "compare", "goal", "data"].map((tab) => [`steps=4&pin.1.model=hypercube&show=${tab}`, "#panel > div"]),
  ["model=delta&find=smallest&adjust=buffer&goal=acceptance&at-least=0.99&embed=buffer&question=How+large", ".task"],
  ...LESSONS.map(({ name }) => [`lesson=${name}`, "canvas"]),
  ["lesson=all", ".contents"],
  ["model=fat-tree&load=0.9&map=parents", "canvas"],
  ["model=fat-tree&processors=63&lod=1", "canvas"],
  ["model=delta&embed=load", "canvas"],
];

async function expectAccessible(page) {
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    // Describing all that passes takes longer than checking it, and the page has no frames to gather.
    const axe = new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).setLegacyMode();
    const { violations } = await axe.analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`))).toEqual(
      [],
    );
  }
}

for (const [fragment, last] of PAGES) {
  test(`${fragment.replace(`&${PANELS}`, "")} passes axe and fits 360 pixels`, async ({ page }) => {
    await open(page, fragment);
    await expect(page.locator(last).first()).toBeVisible();
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 700 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
}

test("the dialogs pass axe", async ({ page }) => {
  await open(page);
  await button(page, "Share").click();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.getByTitle("Choose a model").click();
  await expectAccessible(page);
});

test("with reduced motion, nothing in an animation moves by itself", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "lesson=worms");
  await button(page, "Step").click();
  await expect(page.locator(".flying").first()).toHaveCSS("animation-duration", "0s");
});

test("a printed lesson has its text and figures, and no buttons to press", async ({ page }) => {
  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  await open(page, "lesson=hot-spots");
  await expect(page.locator("canvas").first()).toBeVisible();
  await expect(page.locator("body")).toHaveCSS("color", "rgb(27, 34, 48)");
  for (const name of ["Play", "Check", "Data table"]) await expect(button(page, name)).toBeHidden();
});
