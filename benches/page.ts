// How the built page responds.

import type { Browser, Page } from "@playwright/test";
import { matrix } from "./work.ts";

async function settled(page: Page): Promise<void> {
  await page.waitForSelector('main[aria-busy="false"]:not(:has([data-refining]))', { timeout: 120_000 });
}

async function open(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  await page.addInitScript("globalThis.__name = (named) => named");
  await page.goto(address);
  await settled(page);
  return page;
}

/** Each model's title, and a slider of its opening example. All but `Jobs` change every point of the chart. */
export const SLIDERS: [string, string][] = [
  ["Fat-tree", "Message length"],
  ["Hypercube", "Message length"],
  ["Mesh, torus or graph", "Message length"],
  ["Virtual-channel routers", "Buffer per channel"],
  ["Multistage network", "Think time"],
  ["Delta network", "Buffer"],
  ["ALICE machine", "Agents"],
  ["Network of banks", "Jobs"],
  ["Single queue", "Service time"],
  ["Queueing network", "Scale of populations"],
];

/** The median time from a slider's event until the chart for its value is drawn. Every curve is solved anew. */
export async function sliderDelay(browser: Browser, address: string, model: string, label: string): Promise<number> {
  const page = await open(browser, address);
  await page.getByTitle("Choose a model").click();
  await page.getByRole("dialog").getByText(model, { exact: true }).click();
  await settled(page);
  const times = await page
    .getByRole("slider", { name: label })
    .first()
    .evaluate(async (slider: HTMLInputElement) => {
      const main = document.querySelector("main") as HTMLElement;
      const times: number[] = [];
      // The stops next to the example's own.
      const span = Math.min(6, Number(slider.max) + 1);
      const low = Math.min(slider.valueAsNumber, Number(slider.max) + 1 - span);
      for (let move = 0; move < 80; move++) {
        const drawn = new Promise<number>((resolve) => {
          const observer = new MutationObserver(() => {
            if (main.ariaBusy === "true") return;
            observer.disconnect();
            resolve(performance.now());
          });
          observer.observe(main, { attributeFilter: ["aria-busy"] });
        });
        const start = performance.now();
        slider.valueAsNumber = low + ((slider.valueAsNumber - low + 1) % span);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        times.push((await drawn) - start);
        await new Promise((resolve) => setTimeout(resolve, 40));
      }
      return times;
    });
  await page.close();
  return times.toSorted((one, other) => one - other)[times.length >> 1] ?? Number.NaN;
}

/** For several kinds of heavy work, the longest task while a slider moves, or 0 if none took 50 ms. */
export async function longestTasks(browser: Browser, address: string): Promise<[string, number][]> {
  const scenes: [name: string, link: string, slider: string, simulates?: boolean][] = [
    ["simulating the default `wormhole`", "model=wormhole", "Load", true],
    [
      "16×16 mesh with its picture",
      "model=wormhole&topology=mesh&side=16&hosts-per-switch=1&load=0.05&show=network",
      "Load",
    ],
    ["256×256 matrix", `model=multistage&processors=256&traffic=matrix&matrix=${matrix(256)}`, "Outstanding"],
    ["heat map and derivation", "model=fat-tree&map=message-flits&show=working", "Parents"],
  ];
  const results: [string, number][] = [];
  for (const [name, link, slider, simulates] of scenes) {
    const page = await open(browser, `${address}#${link}`);
    await page.waitForTimeout(1000);
    const tasks = await page.evaluateHandle(() => {
      const lengths = [0];
      new PerformanceObserver((list) => lengths.push(...list.getEntries().map((task) => task.duration))).observe({
        type: "longtask",
      });
      return lengths;
    });
    if (simulates) await page.getByRole("button", { name: "Check by simulation" }).click();
    await page.getByRole("slider", { name: slider }).focus();
    for (let move = 0; move < 12; move++) {
      await page.keyboard.press(move % 4 < 2 ? "ArrowRight" : "ArrowLeft");
      await page.waitForTimeout(350);
    }
    results.push([name, Math.max(...(await tasks.jsonValue()))]);
    await page.close();
  }
  return results;
}
