// Opening and sharing BookSim's configurations.

import { readFileSync } from "node:fs";
import { button, expect, expectClose, field, metric, open, paste, saved, test } from "./support.ts";

const FOLDER = "tests/files/booksim";

async function pick(page, label, ...names) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, label).click()]);
  await chooser.setFiles(names.map((name) => `${FOLDER}/${name}`));
}

async function expectTriangle(page) {
  await expect(page.locator(".import")).toContainText("3 switches, 3 links, 3 hosts");
  await expect(field(page, "topology")).toHaveValue("custom");
  // The nine pairs of hosts take 7 cycles three times, and 13, 14 and 20 twice each.
  expectClose(await metric(page, "zero_load_latency"), 115 / 9);
}

test("a configuration opens on its curve, and says what became of its keys", async ({ page }) => {
  await open(page, "model=delta");
  await pick(page, "Open file", "mesh.cfg");
  const notice = page.locator(".import");
  await expect(notice.getByRole("status")).toContainText(/4×4 mesh.*flit_width.*alloc_iters = 2 is approximated/);
  await expect(field(page, "load")).toHaveValue("0.02");
  // Host 5 gets three quarters of what 16 hosts send.
  expectClose(await metric(page, "ideal_throughput"), 1 / 12);
  await notice.getByText("Which keys").click();
  await expect(notice.getByText("sample_period, watch_out")).toBeVisible();
});

test("an adaptive routing is refused by name, and the work stays", async ({ page }) => {
  await open(page, "model=delta&load=0.7");
  await paste(page, "topology = mesh;\nrouting_function = min_adapt;");
  await expect(page.getByRole("alert")).toContainText("min_adapt is adaptive");
  await expect(field(page, "load")).toHaveValue("0.7");
});

test("anynet's second file is asked for, picked or pasted", async ({ page }) => {
  await open(page, "model=delta");
  await pick(page, "Open file", "triangle.cfg");
  await expect(page.locator(".import")).toContainText("networks/triangle.anynet");
  await pick(page, "Open the network file", "mesh.cfg");
  await expect(page.getByRole("alert")).toContainText("mesh.cfg was not read");
  await paste(page, readFileSync(`${FOLDER}/triangle.anynet`, "utf8"));
  await expectTriangle(page);
});

test("anynet's two files can be dropped together", async ({ page }) => {
  await open(page, "model=delta");
  const files = ["triangle.anynet", "triangle.cfg"].map((name) => [name, readFileSync(`${FOLDER}/${name}`, "utf8")]);
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
  await expectTriangle(page);
});

test("Share writes a configuration that opens again, or says why there is none", async ({ page }) => {
  await open(page, "model=router&side=4&virtual-channels=2&self-traffic=true");
  const latency = await metric(page, "latency");
  const written = String(await saved(page, "BookSim configuration"));
  expect(written).toContain("num_vcs = 2;");

  await open(page, "model=router&shape=4x3");
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("BookSim has no configuration for this");
  await page.keyboard.press("Escape");
  await paste(page, written);
  await expect(page.locator(".import")).toContainText("4×4 mesh");
  expectClose(await metric(page, "latency"), latency);
});
