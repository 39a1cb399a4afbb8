// Measures speed and size natively and in Chromium, and writes them into docs/performance.md.
//
// It prints the targets that were missed. With FABRIQ_BASELINE, the path of another checkout in which `make package` has
// run, it also times that one, in turns with this one, and prints the ratios.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/chromium.ts";
import { firstVisit } from "./load.ts";
import { tabMemory } from "./memory.ts";
import { longestTasks, SLIDERS, sliderDelay } from "./page.ts";
import { inWasm } from "./wasm.ts";
import { COMMANDS, GROWTH, TARGETS, type Work } from "./work.ts";

const DOC = "docs/performance.md";
const ROUNDS = 3;

interface Checkout {
  folder: string;
  /** Of its page. */
  address: string;
  stop(): void;
}

const misses: string[][] = [];
const ratios: string[][] = [];

function format(value: number | undefined): string {
  return value === undefined ? "" : new Intl.NumberFormat("en-GB", { maximumSignificantDigits: 2 }).format(value);
}

/** Notes a value that is over its target, and gives it back. */
function held(name: string, value: number, target: number | undefined): number {
  if (target !== undefined && value > target) misses.push([name, value.toPrecision(3), String(target)]);
  return value;
}

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function median(times: number[]): number {
  return times.toSorted((one, other) => one - other)[times.length >> 1] ?? Number.NaN;
}

async function prepare(folder: string): Promise<Checkout> {
  execFileSync("cargo", ["bench", "--no-run", "--bench", "native"], { cwd: folder, stdio: "inherit" });
  const server = spawn("node", ["lib/serve.js", "--port", "0"], { cwd: folder });
  const address = /http\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "";
  return { folder, address, stop: () => server.kill() };
}

/** The median of this checkout's times. Taking turns keeps a change in the machine's speed out of the ratio. */
async function timed(name: string, time: (checkout: Checkout) => number | Promise<number>, rounds = ROUNDS) {
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < rounds; round++) {
    ours.push(await time(own));
    if (baseline) theirs.push(await time(baseline));
  }
  if (baseline) {
    const [now, before] = [median(ours), median(theirs)];
    ratios.push([name, now.toPrecision(3), before.toPrecision(3), (now / before).toFixed(2)]);
  }
  return median(ours);
}

function natively({ call, link }: Work, { folder }: Checkout): number {
  const words = ["bench", "--quiet", "--bench", "native", "--", call];
  return Number(execFileSync("cargo", words, { cwd: folder, input: link, encoding: "utf8" }));
}

function wholeRun(words: string, { folder }: Checkout): number {
  const start = performance.now();
  execFileSync(resolve(folder, "target/release/fabriq"), words.split(" "), { stdio: "ignore" });
  return performance.now() - start;
}

async function speed(): Promise<string> {
  const rows: string[][] = [];
  for (const work of TARGETS) {
    const [nativeName, browserName] = [`${work.name}, native`, `${work.name}, browser`];
    const native = await timed(nativeName, (checkout) => natively(work, checkout));
    const wasm = await timed(browserName, async ({ folder }) => (await inWasm(browser, work, folder)).time);
    held(`${work.name}, browser ÷ native`, wasm / native, 1.5);
    rows.push([
      work.name,
      format(held(nativeName, native, work.native)),
      format(held(browserName, wasm, work.browser)),
    ]);
  }
  return table(["work", "native", "browser"], rows);
}

async function commands(): Promise<string> {
  const rows: string[][] = [];
  for (const [name, words] of COMMANDS) {
    rows.push([name, format(await timed(name, (checkout) => wholeRun(words, checkout)))]);
  }
  return table(["the command, on one core", "time"], rows);
}

async function onPage(): Promise<string> {
  const rows: string[][] = [];
  for (const [model, label] of SLIDERS) {
    const name = `slider move to repainted chart: ${model}`;
    const delay = await timed(name, ({ address }) => sliderDelay(browser, address, model, label), 1);
    rows.push([name, format(held(name, delay, 16))]);
  }
  for (const [doing, longest] of await longestTasks(browser, own.address)) {
    const name = `longest main-thread task: ${doing}`;
    rows.push([name, longest ? format(held(name, longest, 50)) : "under 50"]);
  }
  return table(["on the page", "time"], rows);
}

async function loading(): Promise<string> {
  const visit = await firstVisit(browser, own.address);
  return table(
    ["the first visit", ""],
    [
      ["kB before the first live result", visit.beforeResult.toFixed(0)],
      ["kB of the whole module, which follows", visit.wholeModule.toFixed(0)],
      ["kB of the page, two modules, the lessons and the fonts", visit.everything.toFixed(0)],
      ["seconds until the example shows", format(visit.preview)],
      ["seconds until the first live result", format(visit.result)],
      ["seconds until the network's picture", format(visit.whole)],
      ["layout shift", held("layout shift", visit.layoutShift, 0.05).toFixed(3)],
    ],
  );
}

async function growth(): Promise<string> {
  const rows: string[][] = [];
  const tabs = await tabMemory(browser, own.address);
  for (const work of GROWTH) {
    let megabytes: number | undefined;
    const measure = async (checkout: Checkout) => {
      const found = await inWasm(browser, work, checkout.folder);
      if (checkout === own) megabytes = found.megabytes;
      return found.time;
    };
    const time = held(work.name, await timed(work.name, measure, 1), work.call === "solve" ? 1000 : undefined);
    const tab = tabs.get(work.name);
    if (tab !== undefined) held(`${work.name}, MB of the tab`, tab, 256);
    rows.push([work.name, format(time), format(megabytes), tab?.toFixed(0) ?? ""]);
  }
  return table(["growth, in the browser", "time", "module's memory (MB)", "whole tab (MB)"], rows);
}

const own = await prepare(".");
const baseline = process.env.FABRIQ_BASELINE ? await prepare(process.env.FABRIQ_BASELINE) : undefined;
const browser = await chromium.launch(launchOptions);
const processor = cpus()[0]?.model.replace(/\s+/g, " ");
const figures = [
  `Measured on ${cpus().length} cores of an ${processor}, with Chromium ${browser.version().split(".")[0]} and no GPU. Times are medians in milliseconds.`,
  await speed(),
  await commands(),
  await onPage(),
  await loading(),
  await growth(),
].join("\n\n");
await browser.close();
own.stop();
baseline?.stop();
writeFileSync(
  DOC,
  readFileSync(DOC, "utf8").replace(
    /(<!-- measured -->).*(<!-- end -->)/s,
    (_, start, end) => `${start}\n\n${figures}\n\n${end}`,
  ),
);
console.log(`${figures}\n\n${table(["over its target", "measured", "target"], misses)}`);
if (baseline) console.log(`\n${table(["against the baseline", "this", "baseline", "ratio"], ratios)}`);
