// A Vite plugin that gathers the licences of what the site ships, from the packages themselves.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "vite";

interface Package {
  name: string;
  version: string;
  license: string;
  folder: string;
}

const FONTS = ["@fontsource-variable/inter", "@fontsource/stix-two-math"];
const TARGET = "wasm32-unknown-unknown";

function cargo(command: string): string {
  return execFileSync("cargo", [...command.split(" "), "--locked"], { encoding: "utf8", maxBuffer: 1 << 26 });
}

/** The crates that are linked into the module. Macros run in the compiler, and are not shipped. */
function crates(): Package[] {
  const linked = cargo(`tree --target ${TARGET} --edges normal,no-proc-macro --prefix none`).split("\n").slice(1);
  const all: (Package & { manifest_path: string })[] = JSON.parse(
    cargo(`metadata --format-version 1 --filter-platform ${TARGET}`),
  ).packages;
  return all
    .filter(({ name, version }) => linked.some((line) => line.startsWith(`${name} v${version}`)))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function npmPackage(name: string): Package {
  const folder = `node_modules/${name}`;
  return { ...JSON.parse(readFileSync(`${folder}/package.json`, "utf8")), folder };
}

export const notices: Plugin = {
  name: "notices",
  generateBundle() {
    const bundled = [...this.getModuleIds()].flatMap((id) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? []);
    const packages = [...[...new Set([...FONTS, ...bundled])].sort().map(npmPackage), ...crates()];
    const holders = new Map<string, string[]>();
    for (const { name, folder } of packages) {
      for (const file of readdirSync(folder).filter((file) => /^(licen[cs]e|copying|copyright|notice)/i.test(file))) {
        const text = readFileSync(join(folder, file), "utf8").trim();
        holders.set(text, [...(holders.get(text) ?? []), name]);
      }
    }
    const parts = [
      "Fabriq's page and module contain these fonts and libraries, and Rust's standard library (MIT OR Apache-2.0).",
      packages.map(({ name, version, license }) => `${name} ${version}: ${license}`).join("\n"),
      ...[...holders].map(([text, names]) => `${"=".repeat(80)}\n${names.join(", ")}\n\n${text}`),
    ];
    this.emitFile({ type: "asset", fileName: "notices.txt", source: `${parts.join("\n\n")}\n` });
  },
};
