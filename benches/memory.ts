// The memory of the whole tab at the stated limits.

import { readFileSync } from "node:fs";
import type { Browser } from "@playwright/test";
import { GROWTH } from "./work.ts";

/** What a process holds for itself alone, in MB. Only Linux tells it this way. */
function privateMemory(id: number): number {
  try {
    return Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1] ?? 0) * 1.024e-3;
  } catch {
    return 0;
  }
}

/** The peak while the page solves and draws a link, and then simulates it if `simulates`. */
async function peak(browser: Browser, address: string, simulates: boolean): Promise<number | undefined> {
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 }, deviceScaleFactor: 2 });
  // A large machine runs the most simulations at once.
  await page.addInitScript('Object.defineProperty(navigator, "hardwareConcurrency", { value: 16 })');
  await page.goto(address);
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  let most = 0;
  const watch = setInterval(() => {
    most = Math.max(most, ...ids.map(privateMemory));
  }, 50);
  await page.waitForSelector('main[aria-busy="false"]:not(:has([data-refining]))', { timeout: 300_000 });
  if (simulates) {
    await page.getByRole("button", { name: "Check by simulation" }).click();
    await page.getByRole("button", { name: "Stop" }).waitFor({ state: "detached", timeout: 300_000 });
  }
  clearInterval(watch);
  await page.close();
  return most || undefined;
}

/** The tab's peak for each piece of work at a limit, by name. */
export async function tabMemory(browser: Browser, address: string): Promise<Map<string, number | undefined>> {
  const peaks = new Map<string, number | undefined>();
  for (const { name, call, link } of GROWTH.filter(({ name }) => name.endsWith("(limit)"))) {
    peaks.set(name, await peak(browser, `${address}#${link}&show=network`, call === "simulate"));
  }
  return peaks;
}
