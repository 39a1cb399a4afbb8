// What is in view, on a laptop, a phone, a projector and paper.

import { button, chooseModel, expect, field, MODELS, metric, open, settled, test } from "./support.ts";

test.describe("on a laptop", () => {
  test.use({ viewport: { width: 1366, height: 768 } });

  test("the inputs, the answer, the chart and the network are in view together", async ({ page }) => {
    await open(page);
    for (const part of ['[name="load"]', ".headline", ".chart canvas", ".picture > svg"]) {
      await expect(page.locator(part).first()).toBeInViewport({ ratio: 1 });
    }
  });

  test("the chart holds still as the tiles and the notices change", async ({ page }) => {
    await open(page, "model=fat-tree");
    const place = () => page.locator(".chart canvas").boundingBox();
    const before = await place();
    for (const load of ["0", "0.038", "0.5"]) {
      await field(page, "load").fill(load);
      await settled(page);
      expect(await place()).toEqual(before);
    }
  });

  test("a notice names the input at fault by its label, and jumps to it", async ({ page }) => {
    await open(page, "model=wormhole&buffer=1000");
    await field(page, "buffer").fill("deep");
    await field(page, "load").focus();
    await page.locator(".remarks").getByRole("button", { name: "Buffer" }).click();
    await expect(field(page, "buffer")).toBeFocused();
    await expect(page.getByRole("alert")).toBeInViewport();
    await field(page, "link_delay").fill("1ns");
    await expect(page.getByRole("alert").filter({ hasText: "Link delay" })).not.toContainText("link_delay");
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("the chart and the headline stay in view while the form scrolls", async ({ page }) => {
    await open(page, "model=wormhole");
    await field(page, "buffer").scrollIntoViewIfNeeded();
    for (const part of ['[name="buffer"]', ".tile", ".chart canvas"]) {
      await expect(page.locator(part).first()).toBeInViewport({ ratio: 1 });
    }
  });
});

test("the models are grouped by what a person has, each with its picture and source", async ({ page }) => {
  await open(page);
  await page.getByTitle("Choose a model").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("heading", { level: 3 })).toHaveText([/network/, /memories/, /queue/i]);
  await expect(dialog.locator(".glyph path[d]")).toHaveCount(MODELS.length);
  await expect(dialog).toContainText("Greenberg");
});

test("the first mesh that a visitor meets is stable, as its simulation is", async ({ page }) => {
  await open(page);
  await chooseModel(page, "Mesh, torus or graph");
  await field(page, "topology").selectOption("mesh");
  expect(await metric(page, "latency")).toBeGreaterThan(0);
  await expect(page.getByText("Saturated.")).toHaveCount(0);
});

test("the manual opens from the page", async ({ page }) => {
  await open(page);
  await page.goto(await page.getByRole("link", { name: "Manual" }).evaluate((link) => link.href));
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
  await page.locator('a[href$="accuracy.html"]').first().click();
  await expect(page.getByRole("table").first()).toBeVisible();
});

test("present mode enlarges the type, and is in the link", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await open(page);
  const size = () =>
    page
      .locator(".tile b")
      .first()
      .evaluate((b) => Number.parseFloat(getComputedStyle(b).fontSize));
  const before = await size();
  await button(page, "Present").click();
  await expect.poll(size).toBeGreaterThan(1.3 * before);
  await expect(page).toHaveURL(/present=true/);
});

test("the calculator prints on one page, with its warning", async ({ page }) => {
  await open(page, "model=wormhole&topology=mesh");
  const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText("Saturated.")).toBeVisible();
});
