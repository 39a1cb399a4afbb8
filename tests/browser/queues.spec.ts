// The single queue and the network of classes on the page.

import { button, expect, expectClose, field, metric, open, reopen, test } from "./support.ts";

test("the queue is named in Kendall's notation", async ({ page }) => {
  await open(page, "model=queue");
  const name = page.locator(".notation b");
  await expect(name).toHaveText("M/M/1");
  await field(page, "service_scv").fill("0");
  await field(page, "capacity").fill("8");
  await expect(name).toHaveText("M/D/1/8");
});

test("demands are typed into a grid, and follow their station", async ({ page }) => {
  await open(page, "model=queueing-network&classes.1.population=1");
  const cell = page.getByRole("textbox", { name: "Service time of class1 at cpu" });
  await expect(cell).toHaveAttribute("placeholder", "0.3");
  await cell.pressSequentially("2.5");
  // One job takes 5 + 2.5 + 0.5 for a cycle.
  expectClose(await metric(page, "throughput"), 1 / 8);
  await page.locator(".pairs").getByRole("button", { name: "Visits" }).click();
  await page.getByRole("textbox", { name: "Visits of class1 at cpu" }).fill("-1");
  await expect(page.locator(".pairs").getByRole("alert")).toContainText("must be");
  await page.getByRole("textbox", { name: "Visits of class1 at cpu" }).fill("3");

  await button(page, /^cpu single/).click();
  await field(page, "stations.2.name").fill("core");
  await expect(page.getByRole("textbox", { name: "Visits of class1 at core" })).toHaveValue("3");
  expectClose(await metric(page, "throughput"), 1 / 13);
  expectClose(await metric(await reopen(page), "throughput"), 1 / 13);
  await button(page, "Remove core").click();
  expectClose(await metric(page, "throughput"), 1 / 5.5);
});
