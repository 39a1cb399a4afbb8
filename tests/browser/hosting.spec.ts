// The site wherever it is put, and when something under it fails.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { test as plain } from "@playwright/test";
import { button, chooseModel, expect, expectClose, field, metric, open, settled, test } from "./support.ts";

// One switch at half load has a latency of 45, in closed form.
const LINK = "model=fat-tree&processors=4&load=0.5";

test("the site works under a sub-path, from a host that knows no media type for WebAssembly", async ({
  page,
  context,
}) => {
  await context.route("**/*", (route) => {
    const [, file] = /^\/a\/course\/(.*)/.exec(new URL(route.request().url()).pathname);
    return route.fulfill({
      path: `dist/${file || "index.html"}`,
      contentType: file.endsWith(".wasm") ? "text/plain" : undefined,
    });
  });
  await page.goto(`./a/course/#${LINK}&show=working`);
  expectClose(await metric(page, "latency"), 45);
  await expect(page.locator("math").first()).toBeVisible();
});

test("every asset has a hash in its name", () => {
  expect(readdirSync("dist/assets").filter((name) => !/-[\w-]{8}\.\w+(\.br|\.gz)?$/.test(name))).toEqual([]);
});

plain("the single file works from disk, with no network", async ({ page, context }) => {
  const troubles = [];
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("request", (request) => /^(blob|data):|fabriq\.html/.test(request.url()) || troubles.push(request.url()));
  await context.setOffline(true);
  await page.goto(`${pathToFileURL("dist/fabriq.html")}#${LINK}&steps=4`);
  expectClose(await metric(page, "latency"), 45);
  await button(page, "Check by simulation").click();
  await expect(page.getByRole("columnheader", { name: "Simulated" })).toBeVisible();
  await page.getByRole("link", { name: "Course" }).click();
  await page.locator(".contents a").first().click();
  await expect(page.locator("math").first()).toBeVisible();
  expect(troubles).toEqual([]);
});

test("the npm package's browser entry solves", async ({ page }) => {
  await page.route("**/package/**", (route) => {
    const file = new URL(route.request().url()).pathname.replace("/package/", "");
    return route.fulfill(file ? { path: file } : { contentType: "text/html", body: '<link rel="icon" href="data:,">' });
  });
  await page.goto("./package/");
  expectClose(
    await page.evaluate(`import("./lib/browser.js").then(({ solve }) => solve("${LINK}").metrics.latency)`),
    45,
  );
});

plain("without WebAssembly, or without its module, the page says why", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("did not load (the server answered 404)");
  await page.addInitScript("delete globalThis.WebAssembly");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("lacks or has switched off");
});

plain("a worker that dies is restarted, and the inputs are kept", async ({ page }) => {
  await open(page, "model=fat-tree&processors=4");
  await page.workers()[0].evaluate(() => {
    globalThis.MessageChannel = undefined;
  });
  await field(page, "load").fill("0.5");
  await expect(page.getByRole("alert")).toContainText("It has been restarted");
  expectClose(await metric(page, "latency"), 45);
  await expect(field(page, "processors")).toHaveValue("4");
});

test("slow work leaves the page free, and gives way to newer input", async ({ page }) => {
  await page.goto(
    "./#model=wormhole&topology=mesh&side=16&buffer=20000&map=hosts-per-switch&find=maximum&adjust=buffer",
  );
  await expect(page.locator('main[aria-busy="true"] form')).toBeVisible();
  await chooseModel(page, "Hypercube");
  await settled(page);
  expect(await metric(page, "mean_distance")).toBeCloseTo(2 + 5120 / 1023, 9);
});

test("names in a link stay text", async ({ page }) => {
  const name = encodeURIComponent('<img src="/x">');
  await open(page, `model=aggregation&stations.1.name=${name}&pin.1.name=${name}&pin.1.model=aggregation&show=working`);
  await expect(page.locator(".derivation")).toContainText('<img src="/x">');
  await expect(page.locator(".chart .legend")).toContainText('<img src="/x">');
  await expect(page.locator("main img")).toHaveCount(0);
  await expect(page.locator("meta[http-equiv]")).toHaveAttribute("content", /^default-src 'none'(?!.*unsafe-inline)/);
});

test("the page, the package and the crate have one version", async ({ page }) => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(/^version = "(.*)"/m.exec(readFileSync("Cargo.toml", "utf8"))[1]).toBe(version);
  await open(page);
  await expect(page.getByText(`Fabriq ${version}.`)).toBeVisible();
});

test("the page of make run has one module, and starts on it", async ({ page }, testInfo) => {
  const folder = testInfo.outputPath("site");
  execFileSync("node_modules/.bin/vite", ["build", "--mode", "loopback", "--outDir", folder], { stdio: "ignore" });
  expect(readdirSync(`${folder}/assets`).filter((name) => name.endsWith(".wasm"))).toHaveLength(1);
  await page.route("**/*", (route) =>
    route.fulfill({ path: folder + new URL(route.request().url()).pathname.replace(/\/$/, "/index.html") }),
  );
  await open(page, LINK);
  expectClose(await metric(page, "latency"), 45);
  await expect(page.locator(".picture > svg")).toBeVisible();
});
