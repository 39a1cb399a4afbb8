// Checking by simulation.

import { execFileSync } from "node:child_process";
import { button, expect, field, metric, open, settled, test, trace } from "./support.ts";

const SIMULATION = 3;

test("a simulation is started, watched and stopped while a slider moves", async ({ page }) => {
  await open(page, "model=fat-tree&seed=7");
  expect(page.workers()).toHaveLength(1);
  await button(page, "Check by simulation").click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  expect(page.workers().length).toBeGreaterThan(1);

  const before = await metric(page, "latency");
  await page.getByRole("slider", { name: "Load" }).press("ArrowRight");
  expect(await metric(page, "latency")).toBeGreaterThan(before);
  await expect(page.locator(".chart .legend")).toContainText("Simulation", { timeout: 90_000 });

  await button(page, "Stop").click();
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await expect.poll(() => page.workers().length).toBe(1);
  expect(await trace(page, SIMULATION)).not.toHaveLength(0);

  await field(page, "message_flits").fill("32");
  await settled(page);
  expect(await trace(page, SIMULATION)).toHaveLength(0);
});

test("the model's error at the current point is stated in percent", async ({ page }) => {
  const link = "model=hypercube&processors=64&load=0.25&seed=3";
  const simulated = JSON.parse(execFileSync("target/debug/fabriq", ["simulate", `#${link}`])).metrics.latency;
  await open(page, link);
  const error = 100 * ((await metric(page, "latency")) / simulated - 1);
  await button(page, "Check by simulation").click();
  const row = page.getByRole("row", { name: /^Latency/ });
  await expect(row).toContainText(`${simulated.toFixed(2)} ±`, { timeout: 90_000 });
  await expect(row).toContainText(`${error < 0 ? "−" : "+"}${Math.abs(error).toFixed(1)}%`);
});

test("a network that is too large to simulate is refused with the limit", async ({ page }) => {
  await open(page, "model=fat-tree&processors=1048576&load=0.0001&message-flits=32");
  await button(page, "Check by simulation").click();
  await expect(page.getByText(/Not every point could be simulated.*\d/)).toBeVisible();
});
