// Fails if Rust files under src/ import each other, directly or by way of others.
//
// A path counts as an import of the file that defines what it names, so a `mod.rs` that only declares and
// re-exports is in no cycle. Inline test modules are left out. For TypeScript, biome has a rule of its own.

import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

type Path = string[];

interface Module {
  file: string;
  parent: Module | undefined;
  children: Map<string, Module>;
  /** What each name that `use` brings in stands for. */
  aliases: Map<string, Path>;
  /** Every path in the file, but for those that it only re-exports. */
  paths: Path[];
}

/** Comments, raw strings, strings and characters. */
const NOT_CODE = /\/\/.*|\/\*[\s\S]*?\*\/|\bb?r(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.|[^'\\])'/gu;
/** rustfmt puts the closing brace of a top-level module, and no other within it, at the start of a line. */
const TEST_MODULE = /^#\[cfg\(test\)\]\nmod \w+ \{[\s\S]*?^\}/gm;
const USE = /\b(pub(?:\([^)]*\))? )?use ([^;]+);/g;

/** The names that a `use` tree such as `a::{self, b::C as D}` brings in, each with its path. */
function expand(tree: string): [string, Path][] {
  let flat = tree;
  for (let before = ""; flat !== before; ) {
    before = flat;
    flat = flat.replace(/((?:\w+::)*)\{([^{}]*)\}/, (_, prefix: string, items: string) =>
      (items.match(/[^,\s][^,]*/g) ?? []).map((item) => prefix + item).join(","),
    );
  }
  return flat.split(",").map((item) => {
    const [path = "", alias] = item.trim().split(" as ");
    const segments = path.replace(/::self$/, "").split("::");
    return [alias ?? segments.at(-1) ?? "", segments];
  });
}

function load(file: string, parent?: Module): Module {
  const code = readFileSync(file, "utf8").replace(NOT_CODE, "").replace(TEST_MODULE, "");
  const module: Module = { file, parent, children: new Map(), aliases: new Map(), paths: [] };
  const folder = !parent || basename(file) === "mod.rs" ? dirname(file) : file.replace(/\.rs$/, "");
  for (const [, name = ""] of code.matchAll(/\bmod (\w+);/g)) {
    const flat = join(folder, `${name}.rs`);
    module.children.set(name, load(existsSync(flat) ? flat : join(folder, name, "mod.rs"), module));
  }
  const body = code.replace(USE, "");
  for (const [, isPublic, tree = ""] of code.matchAll(USE)) {
    for (const [name, path] of expand(tree)) {
      module.aliases.set(name, path);
      // A module that is imported counts only through the paths that start with it.
      const uses = body.match(new RegExp(`(?<![.:]|mod )\\b${name.replace("*", "\\*")}\\b(::)?`, "g")) ?? [];
      const isPrefix = /^[a-z]/.test(name) && uses.some((use) => use.endsWith("::"));
      if (!isPrefix && (!isPublic || uses.length > 0)) module.paths.push(path);
    }
  }
  for (const [path] of body.matchAll(/(?<!::)\b\w+(?:::\w+)+/g)) module.paths.push(path.split("::"));
  return module;
}

function rootOf(module: Module): Module {
  return module.parent ? rootOf(module.parent) : module;
}

/** The module that defines what a path names. Another crate's item counts as defined where it is imported. */
function resolve(module: Module, [first = "", ...rest]: Path): Module {
  if (first === "crate") return resolve(rootOf(module), rest);
  if (first === "self") return resolve(module, rest);
  const next = first === "super" ? module.parent : module.children.get(first);
  const alias = module.aliases.get(first);
  // A function may be re-exported under the name of its own module.
  if (next && !(alias && rest.length === 0)) return resolve(next, rest);
  const isOwnName = alias?.length === 1 || (alias?.[0] === first && !next);
  return alias && !isOwnName ? resolve(module, [...alias, ...rest]) : module;
}

function descendants(module: Module): Module[] {
  return [module, ...[...module.children.values()].flatMap(descendants)];
}

const modules = process.argv.slice(2).flatMap((root) => descendants(load(root)));
const imports = new Map(modules.map((module) => [module, module.paths.map((path) => resolve(module, path))]));

/** The shortest way from a module back to itself, found breadth first. */
function cycleThrough(start: Module): Module[] | undefined {
  const ways = new Map([[start, [start]]]);
  for (const [module, way] of ways) {
    for (const next of imports.get(module) ?? []) {
      if (next === start && module !== start) return way;
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

const cycles = new Map<string, string[]>();
for (const module of modules) {
  const files = cycleThrough(module)?.map(({ file }) => file);
  if (files) cycles.set(files.toSorted().join(), files);
}
for (const files of cycles.values()) console.error(`Import cycle: ${[...files, files[0]].join(" -> ")}`);
console.log(`${modules.length} Rust files, ${cycles.size} import cycles`);
if (cycles.size > 0) process.exitCode = 1;
