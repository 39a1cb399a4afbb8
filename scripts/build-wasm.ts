// Builds the WebAssembly module with the options in wasm-pack.toml.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { parse } from "smol-toml";

type Options = Record<string, string | boolean>;

function toArguments(options: Options): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (typeof value === "string") return [`--${name}`, value];
    return value ? [`--${name}`] : [];
  });
}

function run(command: string, words: string[], stdio: "inherit" | "ignore"): void {
  const { status, error } = spawnSync(command, words, { stdio });
  if (status === 0) return;
  console.error(error ? `Cannot run ${command}. Run scripts/setup.sh first.` : `${command} failed.`);
  process.exit(1);
}

const config = parse(readFileSync("wasm-pack.toml", "utf8")) as Record<string, Options | undefined>;
const build = { ...config.build, ...(process.env.QUICK ? config.quick : {}) };

// wasm-pack would skip a missing optimiser without failing.
run("wasm-opt", ["--version"], "ignore");
run("wasm-pack", ["build", ...toArguments(build), "--", ...toArguments(config.cargo ?? {})], "inherit");
