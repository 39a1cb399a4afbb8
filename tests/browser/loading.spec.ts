// The first visit, the second, and recovering from a fault.

import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { test as plain } from "@playwright/test";
import {
  button,
  chooseModel,
  expect,
  expectClose,
  field,
  LESSONS,
  MODELS,
  metric,
  open,
  settled,
  test,
} from "./support.ts";

// One switch at half load has a latency of 45, in closed form.
const LINK = "model=fat-tree&processors=4&load=0.5";
const [WHOLE] = readdirSync("dist/assets")
  .filter((name) => name.endsWith(".wasm"))
  .sort((one, other) => statSync(`dist/assets/${other}`).size - statSync(`dist/assets/${one}`).size);

/** Gives a function for the bytes that have been asked for so far, as they are sent, without the whole module. */
function watchDownloads(context) {
  const files = new Set();
  context.on("request", (request) => files.add(new URL(request.url()).pathname.replace(/\/$/, "/index.html")));
  const size = (file) => statSync(`dist${file}${existsSync(`dist${file}.br`) ? ".br" : ""}`).size;
  return () => [...files].filter((file) => file !== `/assets/${WHOLE}`).reduce((sum, file) => sum + size(file), 0);
}

test("the first module solves every model, within 500 kB", async ({ page, context }) => {
  const downloaded = watchDownloads(context);
  await page.route(`**/${WHOLE}`, () => {});
  for (const [model] of MODELS) {
    await page.goto("about:blank");
    await page.goto(`./#v=1&model=${model}`);
    await expect(page.locator("main [data-metric]").first(), model).toBeVisible();
  }
  expect(downloaded()).toBeLessThanOrEqual(500_000);
  await chooseModel(page, "Single queue");
  // M/M/1 at a load of 0.8.
  const latency = page.locator('[data-metric="latency"]');
  await expect.poll(async () => Number(await latency.getAttribute("data-value"))).toBeCloseTo(5, 6);
});

plain("the whole module takes under 1,200 kB", () => {
  expect(statSync(`dist/assets/${WHOLE}.br`).size).toBeLessThan(1_200_000);
});

test("the first live result takes at most 500 kB, and nothing jumps", async ({ page, context }) => {
  const downloaded = watchDownloads(context);
  const held = new Promise((resolve) => page.route(`**/${WHOLE}`, resolve));
  await page.goto("./");
  await expect(page.locator('main [data-metric="latency"]')).toBeVisible();
  const before = await page.locator('[data-metric="latency"]').getAttribute("data-value");
  await field(page, "load").fill("0.001");
  await expect(page.locator('[data-metric="latency"]')).not.toHaveAttribute("data-value", before);
  expect(downloaded()).toBeLessThanOrEqual(500_000);

  await (await held).continue();
  await settled(page);
  await expect(page.locator(".picture > svg")).toBeVisible();
  const shift = await page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().reduce((sum, { value, hadRecentInput }) => sum + (hadRecentInput ? 0 : value), 0);
  });
  expect(shift).toBeLessThan(0.05);
});

test("our server sends compressed files", async ({ request }) => {
  const response = await request.get(`assets/${WHOLE}`, { headers: { "Accept-Encoding": "gzip, br" } });
  expect(response.headers()).toMatchObject({ "content-encoding": "br", "content-type": "application/wasm" });
});

test("before the module, the example and each lesson can be read, and no link is given another's answer", async ({
  page,
}) => {
  await open(page);
  const latency = await page.locator('[data-metric="latency"]').textContent();
  await page.route("**/*.wasm", () => {});
  const visit = async (fragment) => {
    await page.goto("about:blank");
    await page.goto(`./${fragment}`, { waitUntil: "domcontentloaded" });
    await expect(page.getByRole("progressbar")).toBeVisible();
    await expect(page.locator(".splash")).toHaveCount(0);
  };
  await visit("");
  await expect(page.locator(".tile b").first()).toHaveText(latency);
  await expect(page.locator(".chart > svg")).toBeVisible();
  for (const { name, source } of LESSONS) {
    await visit(`#v=1&lesson=${name}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(/^# (.*)/m.exec(source)[1]);
  }
  await visit(`#${LINK}`);
  await expect(page.locator(".tile").first()).toBeHidden();
});

test("a lesson keeps its text and the reader's place until its own code has come", async ({ page }) => {
  const held = new Promise((resolve) => page.route("**/Course-*.js", resolve));
  await page.goto("./#v=1&lesson=worms", { waitUntil: "domcontentloaded" });
  await page.evaluate(() => scrollTo(0, 900));
  const route = await held;
  // Longer than the preview otherwise stays.
  await page.waitForTimeout(1500);
  await expect(page.locator("#preview h1:visible")).toHaveCount(1);
  await route.continue();
  await settled(page);
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(600);
});

test("a file that comes before the readers says that it is being read", async ({ page }) => {
  const held = new Promise((resolve) => page.route(`**/${WHOLE}`, resolve));
  await page.goto(`./#${LINK}`);
  await page.locator("input[type=file]").setInputFiles("tests/files/ring.csv");
  await expect(page.getByText("Reading ring.csv…")).toBeVisible();
  await (await held).continue();
  await expect(page.getByText("ring.csv was read")).toBeVisible();
});

plain("without the whole module, the page still solves and says what is missing", async ({ page }) => {
  await page.route(`**/${WHOLE}`, (route) => route.abort());
  await page.goto(`./#${LINK}`);
  await expect(page.getByRole("alert")).toContainText("simulations and files are missing");
  expectClose(Number(await page.locator('[data-metric="latency"]').getAttribute("data-value")), 45);
});

plain.describe("with a service worker", () => {
  plain.use({ serviceWorkers: "allow" });

  plain("a second visit needs no network, and a new release is picked up", async ({ page }) => {
    const changed = new Map();
    const types = { html: "text/html", js: "text/javascript", css: "text/css", svg: "image/svg+xml" };
    let isUp = true;
    const server = createServer((request, response) => {
      const file = request.url.slice(1) || "index.html";
      if (!isUp) return response.destroy();
      response.setHeader("Content-Type", types[file.split(".").at(-1)] ?? "application/octet-stream");
      response.end(changed.get(file) ?? readFileSync(`dist/${file}`));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const visit = async (fragment) => {
      await page.goto("about:blank");
      await page.goto(`http://127.0.0.1:${server.address().port}/#${fragment}`);
      await settled(page);
    };
    const kept = () =>
      page.evaluate(async () => [
        (await caches.keys()).length,
        !!navigator.serviceWorker.controller,
        !(await navigator.serviceWorker.ready).installing,
      ]);
    await visit(LINK);
    await expect.poll(kept).toEqual([1, true, true]);
    isUp = false;
    await visit(LINK);
    expectClose(await metric(page, "latency"), 45);
    await visit("lesson=waiting");
    await expect(page.locator("math").first()).toBeVisible();

    const [old, hash] = [
      readFileSync("dist/index.html", "utf8"),
      (text) => createHash("sha256").update(text).digest("base64"),
    ];
    changed.set("index.html", old.replace("<html", '<html data-release="next"'));
    const script = readFileSync("dist/service-worker.js", "utf8");
    changed.set(
      "service-worker.js",
      script.replace(hash(old), hash(changed.get("index.html"))).replace('RELEASE = "', "$&next"),
    );
    isUp = true;
    await visit(LINK);
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect.poll(kept).toEqual([2, true, true]);
    isUp = false;
    await visit(LINK);
    await expect(page.locator("html")).toHaveAttribute("data-release", "next");
    server.closeAllConnections();
    server.close();
  });
});

test("after a trap on the main thread, the page carries on with a new instance", async ({ page }) => {
  await page.addInitScript(() => {
    // An instance that traps once when told to, and stays broken.
    const exports = Object.getOwnPropertyDescriptor(WebAssembly.Instance.prototype, "exports").get;
    Object.defineProperty(WebAssembly.Instance.prototype, "exports", {
      get() {
        const [real, born] = [exports.call(this), performance.now()];
        const formOf = (...given) => {
          if (born < globalThis.brokenAt) throw new WebAssembly.RuntimeError("unreachable");
          return real.formOf(...given);
        };
        return { ...real, formOf };
      },
    });
  });
  await open(page, "model=fat-tree&processors=4");
  await page.evaluate("globalThis.brokenAt = performance.now()");
  await field(page, "load").fill("0.5");
  expectClose(await metric(page, "latency"), 45);

  await page.evaluate("globalThis.brokenAt = Infinity");
  await field(page, "load").fill("0.6");
  await expect(page.getByRole("alert")).toContainText("The address still holds your work");
  await page.evaluate("globalThis.brokenAt = 0");
  await button(page, "Try again").click();
  expectClose(await metric(page, "latency"), 45);
});

test("without the clipboard API, a link is copied by selection or offered as text", async ({ page }) => {
  await page.addInitScript("delete Navigator.prototype.clipboard");
  await open(page, LINK);
  await button(page, "Copy link").click();
  await expect(button(page, "Copied")).toBeVisible();
  await field(page, "load").clear();
  const link = await page.evaluate(() => location.origin);
  await field(page, "load").press("Control+v");
  expect(await field(page, "load").inputValue()).toContain(link);

  await open(page, LINK);
  await page.evaluate("document.execCommand = () => false");
  const offered = new Promise((resolve) =>
    page.once("dialog", (dialog) => dialog.dismiss().then(() => resolve(dialog.defaultValue()))),
  );
  await button(page, "Copy link").click();
  expect(await offered).toBe(page.url());
});

test("the site carries the notices of its fonts and libraries", async ({ request }) => {
  const notices = await (await request.get("notices.txt")).text();
  for (const name of ["SIL OPEN FONT LICENSE", "preact", "temml", "plotters", "serde_json"])
    expect(notices).toContain(name);
});
