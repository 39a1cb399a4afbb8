// The built module against the native command, on scenarios that are drawn from the declarations.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { simulate, solve } from "../../www/pkg/fabriq.js";
import { expect, expectClose, test } from "./support.ts";

const links = readFileSync("tests/browser/sample-links.txt", "utf8").trim().split("\n");

function bothWays(inWasm, ...words) {
  const { stdout, stderr } = spawnSync(`${process.env.CARGO_TARGET_DIR ?? "target"}/debug/fabriq`, words, {
    encoding: "utf8",
  });
  const native = stdout ? JSON.parse(stdout) : { refusal: stderr.trim() };
  try {
    return [inWasm(), native];
  } catch (error) {
    return [{ refusal: `fabriq: ${error.message}` }, native];
  }
}

test("solving agrees", () => {
  for (const link of links) {
    const [wasm, native] = bothWays(() => solve(link), "solve", link);
    const shape = ({ status, refusal, metrics = {} }) => [status, refusal, Object.keys(metrics).sort()];
    expect(shape(wasm), link).toEqual(shape(native));
    for (const [name, value] of Object.entries(native.metrics ?? {}))
      expectClose(wasm.metrics[name], value, 1e-8, `${link}: ${name}`);
  }
});

test("a seed gives the very same simulation", () => {
  for (const link of links.map((link) => `${link}&seed=5`)) {
    const [wasm, native] = bothWays(() => simulate(link, 0.005, 0.005), "simulate", link, "--effort", "0.005");
    expect(wasm, link).toEqual(native);
  }
});
