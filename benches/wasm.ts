// Times one piece of work in a fresh instance of the module, in the browser.

import type { Browser } from "@playwright/test";
import type { Work } from "./work.ts";

type Core = typeof import("../www/pkg/fabriq.js");

/** Runs in the page. Quick work is timed in batches, since the browser's clock is coarse. */
async function measure({ call, link }: Work) {
  const address = "/fabriq.js";
  const core: Core = await import(address);
  const { memory } = await core.default({ module_or_path: "/fabriq_bg.wasm" });
  const median = (work: () => unknown) => {
    const times: number[] = [];
    const start = performance.now();
    // Work that takes seconds is done once. Other work repeats, and its first half only lets the compiler catch up.
    while (times.length === 0 || (performance.now() - start < 900 && times.length < 100)) {
      const before = performance.now();
      let share = 0;
      do share += Number(work()) || 1;
      while (performance.now() - before < 15);
      times.push((performance.now() - before) / share);
    }
    const warm = times.slice(times.length >> 1);
    return warm.toSorted((one, other) => one - other)[warm.length >> 1] ?? Number.NaN;
  };
  const cycles = () => {
    const simulation = new core.Simulation(core.edited([], { open: link }));
    let duration = 0;
    while (duration < 16_000) {
      for (let slice = 0; slice < 20; slice++) simulation.advance();
      duration = simulation.report().simulation?.duration ?? Number.POSITIVE_INFINITY;
    }
    simulation.free();
    return duration / 16_000;
  };
  const steps = (count: number) => median(() => core.sweep(`${link}&steps=${count}`));
  const time =
    call === "point" ? (steps(201) - steps(1)) / 200 : median(call === "cycles" ? cycles : () => core[call](link));
  return { time, megabytes: memory.buffer.byteLength / 1e6 };
}

/** `folder` is the checkout whose module it is. */
export async function inWasm(
  browser: Browser,
  work: Work,
  folder: string,
): Promise<{ time: number; megabytes: number }> {
  const page = await browser.newPage();
  // The page and the module come from disk, so nothing is asked of this address.
  await page.route("**/*", (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname === "/" ? { contentType: "text/html", body: "" } : { path: `${folder}/www/pkg${pathname}` },
    );
  });
  await page.goto("http://127.0.0.1/");
  // The TypeScript loader wraps named functions in a helper that the page lacks.
  await page.evaluate("globalThis.__name = (named) => named");
  const result = await page.evaluate(measure, work);
  await page.close();
  return result;
}
