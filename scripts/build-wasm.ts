// Builds the whole WebAssembly module and the page's first one, with the options in wasm-pack.toml.

import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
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

function build(changes: Options = {}, cargo: Options = {}): void {
  const options = { ...config.build, ...changes };
  run("wasm-pack", ["build", ...toArguments(options), "--", ...toArguments({ ...config.cargo, ...cargo })], "inherit");
  // A trap leaves an instance's memory in any state, and the bindings have no way to make another.
  const bindings = `${options["out-dir"]}/${options["out-name"]}`;
  appendFileSync(
    `${bindings}.js`,
    "export function restart() { wasm = undefined; initSync({ module: wasmModule }); }\n",
  );
  appendFileSync(`${bindings}.d.ts`, "/** Replaces the instance by a new one. */\nexport function restart(): void;\n");
}

/** Flags in the environment replace those of .cargo/config.toml, so these repeat them. */
function setCompilerFlags(): void {
  const { CARGO_ENCODED_RUSTFLAGS: encoded, RUSTFLAGS: spaced = "", CARGO_HOME: home } = process.env;
  const given = encoded?.split("\x1f") ?? spaced.split(/\s+/);
  const ours = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${home ?? `${homedir()}/.cargo`}=cargo`];
  process.env.CARGO_ENCODED_RUSTFLAGS = [...given.filter(Boolean), ...ours].join("\x1f");
}

// wasm-pack would skip a missing optimiser without failing.
run("wasm-opt", ["--version"], "ignore");
if (process.env.QUICK) {
  build(config.quick);
  cpSync("www/pkg", "www/first", { recursive: true });
} else {
  console.error("Compiling two modules. The first time, this takes about five minutes; QUICK=1 takes about one.");
  setCompilerFlags();
  build();
  build(config.first, { features: "first-module" });
}
