// Measures the speed targets natively and in Chromium, and writes them into docs/performance.md.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/chromium.ts";
import { firstVisit } from "./load.ts";
import { tabMemory } from "./memory.ts";
import { longestTasks, SLIDERS, sliderDelay } from "./page.ts";
import { inWasm } from "./wasm.ts";
import { GROWTH, TARGETS, type Work } from "./work.ts";

const DOC = "docs/performance.md";

function format(value: number | undefined): string {
  return value === undefined ? "–" : new Intl.NumberFormat("en-GB", { maximumSignificantDigits: 2 }).format(value);
}

function against(value: number, target: number | undefined): string {
  return target === undefined ? "" : value <= target ? "met" : "**missed**";
}

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function median(times: number[]): number {
  return times.toSorted((one, other) => one - other)[times.length >> 1] ?? Number.NaN;
}

function natively({ call, link }: Work): number {
  const words = ["bench", "--quiet", "--bench", "native", "--", call];
  return Number(execFileSync("cargo", words, { input: link, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] }));
}

function slowest(): string {
  const words = ["bench", "--quiet", "--bench", "native", "--", "slowest"];
  return execFileSync("cargo", words, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

async function loading(): Promise<string> {
  const visit = await firstVisit(browser, address);
  return table(
    ["the first visit", "", "target", ""],
    [
      ["kB before the first live result", visit.beforeResult.toFixed(0), "450", against(visit.beforeResult, 450)],
      [
        "the same for a link to any model, at most",
        visit.beforeAnyResult.toFixed(0),
        "450",
        against(visit.beforeAnyResult, 450),
      ],
      ["kB of the whole module, which follows", visit.wholeModule.toFixed(0), "", ""],
      ["kB of the page, two modules, the lessons and the fonts", visit.everything.toFixed(0), "", ""],
      ["seconds until the example shows", format(visit.preview), "", ""],
      ["seconds until the first live result", format(visit.result), "", ""],
      ["seconds until the network's picture", format(visit.whole), "", ""],
      ["layout shift", visit.layoutShift.toFixed(3), "0.05", against(visit.layoutShift, 0.05)],
    ],
  );
}

const server = spawn("node", ["lib/serve.js", "--port", "0"]);
const address = /http\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "";
const browser = await chromium.launch(launchOptions);

const speed: string[][] = [];
for (const work of TARGETS) {
  // Taking turns keeps a change in the machine's speed out of the ratio.
  const rounds = { native: [] as number[], wasm: [] as number[] };
  for (let round = 0; round < 3; round++) {
    rounds.native.push(natively(work));
    rounds.wasm.push((await inWasm(browser, work)).time);
  }
  const [own, wasm] = [median(rounds.native), median(rounds.wasm)];
  const target = work.native ? `${work.native} native` : work.browser ? `${work.browser} browser` : "";
  const verdict = work.native ? against(own, work.native) : against(wasm, work.browser);
  speed.push([
    work.name,
    format(own),
    format(wasm),
    target,
    verdict,
    wasm / own <= 1.5 ? format(wasm / own) : `**${format(wasm / own)}**`,
  ]);
}
const growth: string[][] = [];
const tabs = await tabMemory(browser, address);
for (const work of GROWTH) {
  const { time, megabytes } = await inWasm(browser, work);
  growth.push([
    work.name,
    work.call === "solve" && time > 1000 ? `**${format(time)}**` : format(time),
    format(megabytes),
    tabs.get(work.name)?.toFixed(0) ?? "",
  ]);
}
const page: string[][] = [];
for (const [name, label] of SLIDERS) {
  const delay = await sliderDelay(browser, address, name, label);
  page.push([`slider move to repainted chart: ${name}`, format(delay), "16", against(delay, 16)]);
}
for (const [name, longest] of await longestTasks(browser, address)) {
  page.push([`longest main-thread task: ${name}`, longest ? format(longest) : "under 50", "50", against(longest, 50)]);
}

const figures = [
  `Measured on ${cpus().length} cores of an ${cpus()[0]?.model.replace(/\s+/g, " ")}, with Chromium ${browser.version().split(".")[0]} and no GPU. Times are medians in milliseconds.`,
  table(["work", "native", "browser", "target", "", "browser ÷ native (target 1.5)"], speed),
  slowest(),
  table(["on the page", "time", "target", ""], page),
  await loading(),
  table(
    ["growth, in the browser", "time (target 1,000 for a solve)", "module's memory (MB)", "whole tab (MB, target 256)"],
    growth,
  ),
].join("\n\n");
await browser.close();
server.kill();
console.log(figures);
writeFileSync(
  DOC,
  readFileSync(DOC, "utf8").replace(
    /(<!-- measured -->).*(<!-- end -->)/s,
    (_, start, end) => `${start}\n\n${figures}\n\n${end}`,
  ),
);
