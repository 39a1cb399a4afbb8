// The first visit: what it downloads, and how long that takes on a slow line.

import { existsSync, readdirSync, statSync } from "node:fs";
import type { Browser } from "@playwright/test";

export interface FirstVisit {
  /** In seconds. */
  preview: number;
  result: number;
  whole: number;
  layoutShift: number;
  /** In kB as sent, fonts included. */
  beforeResult: number;
  wholeModule: number;
  everything: number;
}

function kilobytes(file: string): number {
  return statSync(`dist/${file}${existsSync(`dist/${file}.br`) ? ".br" : ""}`).size / 1000;
}

function total(files: string[]): number {
  return files.reduce((sum, file) => sum + kilobytes(file), 0);
}

/** On a line of 1.6 Mbit/s with a round trip of 150 ms. */
export async function firstVisit(browser: Browser, address: string): Promise<FirstVisit> {
  const assets = readdirSync("dist/assets").flatMap((name) => (/\.(br|gz)$/.test(name) ? [] : `assets/${name}`));
  const [wholeModule = ""] = assets
    .filter((file) => file.endsWith(".wasm"))
    .sort((a, b) => kilobytes(b) - kilobytes(a));
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send("Network.enable");
  const line = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 100_000 };
  await session.send("Network.emulateNetworkConditions", line);
  const fetched = new Set<string>();
  context.on("requestfinished", (request) => fetched.add(request.url().slice(address.length) || "index.html"));
  const seconds = async (selector: string) => {
    await page.waitForFunction((selector) => document.querySelector(selector), selector);
    return (await page.evaluate(() => performance.now())) / 1000;
  };
  await page.goto(address, { waitUntil: "commit" });
  const result = await seconds("#app:first-child [data-metric]");
  const beforeResult = total([...fetched].filter((file) => file !== wholeModule));
  const whole = await seconds(".picture");
  const [preview, layoutShift] = await page.evaluate(() => {
    const observer = new PerformanceObserver(console.log);
    observer.observe({ type: "layout-shift", buffered: true });
    const shifts = observer.takeRecords() as unknown as { value: number }[];
    const [paint] = performance.getEntriesByName("first-contentful-paint");
    return [(paint?.startTime ?? Number.NaN) / 1000, shifts.reduce((sum, { value }) => sum + value, 0)] as const;
  });
  await context.close();
  const everything = total(["index.html", ...assets]);
  return {
    preview,
    result,
    whole,
    layoutShift,
    beforeResult,
    wholeModule: kilobytes(wholeModule),
    everything,
  };
}
