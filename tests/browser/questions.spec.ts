// Design questions, walked to the end and reopened from their links.

import {
  button,
  chooseModel,
  expect,
  field,
  metric,
  open,
  paste,
  reopen,
  saved,
  settled,
  tab,
  test,
  trace,
} from "./support.ts";

test("fat-tree against hypercube at 256 processors", async ({ page }) => {
  await open(page);
  await field(page, "processors").fill("256");
  await button(page, "Pin").click();
  await chooseModel(page, "Hypercube");
  await button(page, /^Keep/).click();
  await expect(field(page, "processors")).toHaveValue("256");
  await button(page, "Pin").click();
  await field(page, "pin.2.name").fill("=Cube & <co>");
  await settled(page);

  for (const view of [page, await reopen(page)]) {
    await expect(view.locator(".chart .legend li")).toHaveText(["Fat-tree", "=Cube & <co>"]);
    await expect(view.getByRole("row", { name: "Model Fat-tree Hypercube" })).toBeVisible();
    // 2·Σ(256 − 4^l)/255 channels against 2 + 8·256/510.
    await expect(view.getByRole("row", { name: /Mean distance.* 7\.365 6\.016/ })).toBeVisible();
    expect((await trace(view, 1)).at(-1).x).toBeGreaterThan(2 * (await trace(view, 0)).at(-1).x);
  }
  expect(String(await saved(page, "Data as CSV"))).toContain("\n'=Cube & <co>,0,");
  expect(String(await saved(page, "Chart as SVG"))).toContain("=Cube &amp; &lt;co&gt;");
});

test("a pin whose axes mean something else is left off, with the reason", async ({ page }) => {
  await open(page, "model=fat-tree&pin.1.model=multistage&pin.1.name=Omega");
  await expect(page.getByText('"Omega" is not drawn: this multistage has no load')).toBeVisible();
});

test("the least delta buffer for 99% acceptance at load 0.5", async ({ page }) => {
  await open(page, "model=delta&load=0.5");
  await tab(page, "Solve for").click();
  const panel = page.getByRole("tabpanel");
  await panel.getByLabel("Find the").selectOption("smallest");
  await panel.getByLabel("Parameter").selectOption("buffer");
  await panel.getByLabel("That keeps").selectOption("acceptance");
  await panel.getByLabel("At least").fill("0.99");
  await expect(page.locator('[data-finding="8"]')).toBeVisible();
  await expect((await reopen(page)).locator('[data-finding="8"]')).toBeVisible();

  await button(page, "Use this value").click();
  await expect(field(page, "buffer")).toHaveValue("8");
  expect(await metric(page, "acceptance")).toBeGreaterThanOrEqual(0.99);
});

test("a pasted edge list has its bottleneck found and its figure exported", async ({ page }) => {
  await open(page);
  // Two triangles with one bridge, which half of all traffic must cross.
  await paste(page, "from,to\r\nant,bee\r\nbee,west\r\nwest,ant\r\nwest,east\r\neast,cat\r\ncat,dog\r\ndog,east\r\n");
  await expect(field(page, "topology")).toHaveValue("custom");
  await field(page, "load").fill("0.05");
  await settled(page);

  for (const view of [page, await reopen(page)]) {
    await expect(view.getByText(/^Bottleneck: .*(west.*east|east.*west)/)).toBeVisible();
    await view.locator(".network .picture > svg").focus();
    await expect(view.locator(".network .pointed")).toHaveText(/west.*east|east.*west/);
  }
  const svg = String(await saved(page, "Chart as SVG"));
  for (const text of ["Latency (", "Load (", "Refined (ours)", "<polyline"]) expect(svg).toContain(text);
  const png = await saved(page, "Chart as PNG");
  expect([png.toString("ascii", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 1920]);
});

test("measured points come back with the metric that they were given for", async ({ page }) => {
  await open(page, "model=fat-tree&points=0.01,26,,0.02,28.5");
  const [metrics, legend] = [page.getByLabel("Metric"), page.locator(".chart .legend")];
  await metrics.selectOption("mean-distance");
  await expect(legend).not.toContainText("Measured");
  await metrics.selectOption("latency");
  await expect(legend).toContainText("Measured");
});

test("a saved scenario comes back by the picker", async ({ page }) => {
  await open(page, "model=multistage&traffic=hot-spot&outstanding=16");
  const [latency, buffer] = [await metric(page, "latency"), await saved(page, "Scenario as JSON")];
  await open(page);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open file").click()]);
  await chooser.setFiles({ name: "hot.json", mimeType: "application/json", buffer });
  await expect(page.getByText("hot.json was read.")).toBeVisible();
  expect(await metric(page, "latency")).toBe(latency);
});

test("a dropped file that reads two ways asks which, and a bad one changes nothing", async ({ page }) => {
  await open(page, "model=wormhole&topology=single-switch&hosts-per-switch=3");
  const drop = async (text) => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "traffic.csv"));
      return transfer;
    }, text);
    await page.dispatchEvent("main", "drop", { dataTransfer });
  };
  const address = page.url();
  await drop("0,1,2,1\n1,0,x,1\n2,1,0,1\n1,1,1,0\n");
  await expect(page.getByRole("alert")).toHaveText(/line 2, column/i);
  expect(page.url()).toBe(address);

  await drop("0,1,2\n1,2,1\n2,0,1\n");
  await expect(page.getByText("can be read in more than one way")).toBeVisible();
  await page.locator(".import").getByRole("button").first().click();
  await expect(field(page, "traffic")).toHaveValue("matrix");
});

test("a long search shows its progress, and can be stopped and begun again", async ({ page }) => {
  const mesh = "model=wormhole&topology=mesh&side=16&hosts-per-switch=1&load=0.01&methods=chosen&steps=1";
  await open(page, `${mesh}&find=maximum&adjust=buffer&goal=saturation-load&show=goal`);
  const progress = page.getByRole("progressbar", { name: "Search" });
  await expect(progress).toBeVisible();
  await button(page, "Stop the search").click();
  await expect(page.getByText("The search was stopped.")).toBeVisible();
  await expect(progress).toBeHidden();
  await button(page, "Search again").click();
  await expect(progress).toBeVisible();
  await field(page, "side").fill("2");
  await expect(page.locator("[data-finding]")).toBeVisible();
});
