// What the browser tests share.

import { readdirSync, readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { catalogue, initSync } from "../../www/pkg/fabriq.js";

/** Fails any test during which the page throws, logs an error, or asks another origin for anything. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const troubles = [];
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on(
      "request",
      (request) => new URL(request.url()).origin !== new URL(baseURL).origin && troubles.push(request.url()),
    );
    await use(page);
    expect(troubles).toEqual([]);
  },
});

export { expect };

initSync({ module: readFileSync("www/pkg/fabriq_bg.wasm") });

/** Each registered model, and the metric that it charts by default. */
export const MODELS = catalogue().map(({ name, y }) => [name, y]);

export const LESSONS = readdirSync("www/lessons")
  .filter((file) => file.endsWith(".md") && file !== "glossary.md")
  .map((file) => ({ name: file.replace(/^\d+-|\.md$/g, ""), source: readFileSync(`www/lessons/${file}`, "utf8") }));

/** Waits until what is shown answers the input, and the chart has all its points. */
export async function settled(page) {
  await expect(page.locator('main[aria-busy="false"]')).toBeVisible();
  await expect(page.locator("[data-refining]")).toHaveCount(0);
}

export async function open(page, fragment = "") {
  await page.goto("about:blank");
  await page.goto(`./#${fragment}`);
  await settled(page);
}

/** Opens the page's address in a new tab. */
export async function reopen(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await settled(tab);
  return tab;
}

export function field(page, key) {
  return page.locator(`[name="${key}"]`);
}

export function button(page, name) {
  return page.getByRole("button", { name });
}

export function tab(page, name) {
  return page.getByRole("tab", { name });
}

export async function chooseModel(page, title) {
  await page.getByTitle("Choose a model").click();
  await page.getByRole("dialog").getByText(title, { exact: true }).click();
}

export async function metric(page, name) {
  await settled(page);
  return Number(await page.locator(`[data-metric="${name}"]`).getAttribute("data-value"));
}

export function expectClose(actual, expected, tolerance = 1e-6, what = "") {
  expect(Math.abs(actual - expected), `${what} ${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}

export function picture(page) {
  return page
    .locator("main canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());
}

/** For each column of the main chart that has one, the mean row of the pixels in a curve's full colour. */
export function trace(page, curve) {
  return page
    .locator("main canvas")
    .first()
    .evaluate((canvas, curve) => {
      const colour = getComputedStyle(canvas).getPropertyValue(`--curve-${curve}`).match(/\d+/g).map(Number);
      const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const isInk = (at) =>
        data[at + 3] > 240 && colour.every((value, channel) => Math.abs(data[at + channel] - value) < 12);
      return Array.from({ length: width }, (_, x) => {
        const rows = Array.from({ length: height }, (_, y) => y).filter((y) => isInk(4 * (y * width + x)));
        return { x, y: rows.reduce((sum, y) => sum + y, 0) / rows.length };
      }).filter(({ y }) => y >= 0);
    }, curve);
}

/** The content of the file that a button of the Share dialog saves. */
export async function saved(page, name) {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  await page.keyboard.press("Escape");
  return readFileSync(await download.path());
}

/** Pastes text onto the page, outside any field. */
export function paste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}
