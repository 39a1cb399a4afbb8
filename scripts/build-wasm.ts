// Builds the whole WebAssembly module and the page's first ones, with the options in wasm-pack.toml.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { parse } from "smol-toml";

type Options = Record<string, string | boolean>;
type Config = Record<"build" | "first" | "quick" | "cargo", Options> & { modules: { families: string[] } };

const config = parse(readFileSync("wasm-pack.toml", "utf8")) as Config;
const { families } = config.modules;
/** Holds the digest of what the modules were built from. */
const STAMP = "www/first/built-from";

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

async function run(command: string, words: string[], stdio: "inherit" | "ignore", env = process.env): Promise<void> {
  const [status] = await once(spawn(command, words, { stdio, env }), "exit").catch(() =>
    stop(`Cannot run ${command}. Run scripts/setup.sh first.`),
  );
  if (status !== 0) stop(`${command} failed.`);
}

async function build(changes: Options = {}, cargo: Options = {}, env = process.env): Promise<void> {
  const options = { ...config.build, ...changes };
  const words = ["build", ...toArguments(options), "--", ...toArguments({ ...config.cargo, ...cargo })];
  await run("wasm-pack", words, "inherit", env);
  // A trap leaves an instance's memory in any state, and the bindings have no way to make another.
  const bindings = `${options["out-dir"]}/${options["out-name"]}`;
  appendFileSync(
    `${bindings}.js`,
    "export function restart() { wasm = undefined; initSync({ module: wasmModule }); }\n",
  );
  appendFileSync(`${bindings}.d.ts`, "/** Replaces the instance by a new one. */\nexport function restart(): void;\n");
}

async function buildFirstModules(): Promise<void> {
  const bindings = new Set<string>();
  for (const family of families) {
    await build(config.first, { features: "first-module" }, { ...process.env, FABRIQ_FAMILY: family });
    renameSync("www/first/fabriq_bg.wasm", `www/first/${family}.module`);
    bindings.add(readFileSync("www/first/fabriq.js", "utf8"));
  }
  if (bindings.size > 1) stop("The first modules need different bindings, and the page has one set for all of them.");
  // wasm-pack optimises every .wasm file in its folder, so these get their names last.
  for (const family of families) renameSync(`www/first/${family}.module`, `www/first/${family}.wasm`);
}

/** Flags in the environment replace those of .cargo/config.toml, so these repeat them. */
function setCompilerFlags(): void {
  const { CARGO_ENCODED_RUSTFLAGS: encoded, RUSTFLAGS: spaced = "", CARGO_HOME: home } = process.env;
  const given = encoded?.split("\x1f") ?? spaced.split(/\s+/);
  const ours = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${home ?? `${homedir()}/.cargo`}=cargo`];
  process.env.CARGO_ENCODED_RUSTFLAGS = [...given.filter(Boolean), ...ours].join("\x1f");
}

/** Cargo keeps only the last of the first modules, and so cannot tell that all are up to date. */
function digestOfSources(): string {
  const sources = readdirSync("src", { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const settings = ["Cargo.toml", "Cargo.lock", "wasm-pack.toml", "scripts/build-wasm.ts"];
  const hash = createHash("sha256").update(process.env.CARGO_ENCODED_RUSTFLAGS ?? "");
  for (const file of [...sources.map(({ parentPath, name }) => `${parentPath}/${name}`).sort(), ...settings]) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

// wasm-pack would skip a missing optimiser without failing.
await run("wasm-opt", ["--version"], "ignore");
if (process.env.QUICK) {
  rmSync("www/first", { recursive: true, force: true });
  await build(config.quick);
  cpSync("www/pkg", "www/first", { recursive: true });
  for (const family of families) cpSync("www/pkg/fabriq_bg.wasm", `www/first/${family}.wasm`);
  rmSync("www/first/fabriq_bg.wasm");
} else {
  setCompilerFlags();
  const digest = digestOfSources();
  if (!existsSync("www/pkg") || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== digest) {
    console.error("Compiling the modules. On two cores this takes about five minutes; QUICK=1 takes about one.");
    rmSync("www/first", { recursive: true, force: true });
    await Promise.all([build(), buildFirstModules()]);
    writeFileSync(STAMP, digest);
  }
}
