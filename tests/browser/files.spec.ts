// Opening other programs' files on the page.

import { button, expect, expectClose, field, metric, open, paste, settled, test } from "./support.ts";

const MESH = "model=wormhole&topology=mesh&side=3&hosts-per-switch=1&message-flits=8&link-delay=1&buffer=16";

async function pick(page, name) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open file").click()]);
  await chooser.setFiles(`tests/inputs/${name}`);
  await expect(page.locator(".import")).toContainText(name);
  await settled(page);
}

test("a graph says what was understood, shows its picture, and can be undone", async ({ page }) => {
  await open(page, "model=fat-tree&load=0.02");
  const latency = await metric(page, "latency");
  await pick(page, "anynet.txt");
  const notice = page.locator(".import");
  await expect(notice.getByRole("status")).toContainText("6 switches, 8 links, 12 hosts");
  await expect(notice.getByRole("img")).toBeVisible();
  await expect(field(page, "topology")).toHaveValue("custom");

  await button(page, "Undo").click();
  await expect(notice).toBeHidden();
  expect(await metric(page, "latency")).toBe(latency);
});

test("a Noxim table sets the senders' rates and the load, in the link", async ({ page }) => {
  await open(page, MESH);
  await pick(page, "noxim-table.txt");
  // Four senders of 0.004 packets per cycle, at 8 flits each.
  await expect(page.locator(".import")).toContainText("load was set to 0.032");
  await expect(page).toHaveURL(/load=0.032.*matrix-rates=weights/);
});

test("unequal senders keep their proportions", async ({ page }) => {
  await open(page, `${MESH}&show=data`);
  await pick(page, "uneven-rows.csv");
  await expect(field(page, "side")).toHaveValue("2");
  expectClose(await metric(page, "ideal_throughput"), 1 / 2.7);
});

test("an adjacency matrix is a question, and a log is refused with what is read", async ({ page }) => {
  await open(page, MESH);
  await pick(page, "garnet-stats.txt");
  await expect(page.getByRole("alert")).toContainText("Graphviz");
  await expect(field(page, "topology")).toHaveValue("mesh");

  await pick(page, "adjacency-matrix.txt");
  await button(page, "An adjacency matrix: 6 switches, 8 links, 6 hosts").click();
  await expect(field(page, "topology")).toHaveValue("custom");
});

test("several measured curves are named in the legend, and outlast a look at another metric", async ({ page }) => {
  await open(page, MESH);
  await paste(page, "routing,pir,avg_delay\nxy,0.1,20\nxy,0.2,30\noe,0.1,22\noe,0.2,41");
  const [metrics, legend] = [page.getByLabel("Metric"), page.locator(".chart .legend")];
  await expect(legend).toContainText("Measured: oe");
  await metrics.selectOption("mean-hops");
  await expect(legend).not.toContainText("Measured");
  await metrics.selectOption("latency");
  await expect(legend).toContainText("Measured: xy");
});
