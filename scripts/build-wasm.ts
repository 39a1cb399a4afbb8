// Builds the whole WebAssembly module with the options in wasm-pack.toml and, given `--first`, the page's first one.

import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { parse } from "smol-toml";

type Options = Record<string, string | boolean>;
type Config = Record<"build" | "quick" | "cargo", Options>;
type Manifest = { package: { metadata: { "wasm-pack": { profile: { release: { "wasm-opt": string[] } } } } } };
type Command = [program: string, ...words: string[]];

const config = parse(readFileSync("wasm-pack.toml", "utf8")) as Config;
/** Holds a digest of what each module was built from. */
const STAMPS = "target/modules";

function toArguments(options: Options): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (typeof value === "string") return [`--${name}`, value];
    return value ? [`--${name}`] : [];
  });
}

function stop(reason: string): never {
  console.error(reason);
  process.exit(1);
}

async function run([command, ...words]: Command, stdio: "inherit" | "ignore"): Promise<void> {
  const [status] = await once(spawn(command, words, { stdio }), "exit").catch(() =>
    stop(`Cannot run ${command}. Run scripts/setup.sh first.`),
  );
  if (status !== 0) stop(`${command} failed.`);
}

/** Flags in the environment replace those of .cargo/config.toml, so these repeat them. */
function setCompilerFlags(): void {
  const { CARGO_ENCODED_RUSTFLAGS: encoded, RUSTFLAGS: spaced = "", CARGO_HOME: home } = process.env;
  const given = encoded?.split("\x1f") ?? spaced.split(/\s+/);
  const ours = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${home ?? `${homedir()}/.cargo`}=cargo`];
  process.env.CARGO_ENCODED_RUSTFLAGS = [...given.filter(Boolean), ...ours].join("\x1f");
}

/** wasm-pack runs the optimiser again even when Cargo has had nothing to do. */
function digestOfSources(commands: Command[]): string {
  const sources = readdirSync("src", { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const settings = ["Cargo.toml", "Cargo.lock", "scripts/build-wasm.ts"];
  const hash = createHash("sha256").update(execFileSync("rustc", ["-V"]));
  hash.update([process.env.CARGO_ENCODED_RUSTFLAGS, ...commands.flat()].join(" "));
  for (const file of [...sources.map(({ parentPath, name }) => `${parentPath}/${name}`).sort(), ...settings]) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

function wholeModule(changes: Options = {}): Command[] {
  return [["wasm-pack", "build", ...toArguments({ ...config.build, ...changes }), "--", ...toArguments(config.cargo)]];
}

/**
 * wasm-pack builds the crate's Rust library along with the module, and Cargo then leaves out link-time optimisation.
 * The first module needs that for its size, so these are wasm-pack's three steps without the library.
 */
function firstModule(): Command[] {
  const target = "wasm32-unknown-unknown";
  const compiled = `${process.env.CARGO_TARGET_DIR ?? "target"}/${target}/first/fabriq.wasm`;
  const module = "www/first/fabriq_bg.wasm";
  const cargo = {
    ...config.cargo,
    lib: true,
    "crate-type": "cdylib",
    target,
    profile: "first",
    features: "first-module",
  };
  const bindgen = { target: "web", "out-dir": "www/first", "omit-default-module-path": true };
  const manifest = parse(readFileSync("Cargo.toml", "utf8")) as unknown as Manifest;
  return [
    ["cargo", "rustc", ...toArguments(cargo)],
    ["wasm-bindgen", compiled, ...toArguments(bindgen)],
    ["wasm-opt", module, "-o", module, ...manifest.package.metadata["wasm-pack"].profile.release["wasm-opt"]],
  ];
}

/** Runs the commands that write a module into `www/<folder>`, unless it is up to date. */
async function build(folder: string, commands: Command[]): Promise<void> {
  const bindings = `www/${folder}/fabriq`;
  const stamp = `${STAMPS}/${folder}`;
  const digest = digestOfSources(commands);
  if (existsSync(`${bindings}.js`) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  console.error(`Compiling www/${folder}, which takes a few minutes.`);
  writeFileSync(stamp, "");
  for (const command of commands) await run(command, "inherit");
  // A trap leaves an instance's memory in any state, and the bindings have no way to make another.
  appendFileSync(
    `${bindings}.js`,
    "export function restart() { wasm = undefined; initSync({ module: wasmModule }); }\n",
  );
  appendFileSync(`${bindings}.d.ts`, "/** Replaces the instance by a new one. */\nexport function restart(): void;\n");
  writeFileSync(stamp, digest);
}

// wasm-pack would skip a missing optimiser without failing.
await run(["wasm-opt", "--version"], "ignore");
setCompilerFlags();
mkdirSync(STAMPS, { recursive: true });
const needsFirst = process.argv.includes("--first");
if (process.env.QUICK) {
  await build("pkg", wholeModule(config.quick));
  if (needsFirst) {
    writeFileSync(`${STAMPS}/first`, "");
    cpSync("www/pkg", "www/first", { recursive: true });
  }
} else {
  await Promise.all([build("pkg", wholeModule()), needsFirst && build("first", firstModule())]);
}
