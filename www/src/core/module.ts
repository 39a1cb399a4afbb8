// The Rust core's calls, as the main thread makes them.

import { type Core, loaded } from "./loading.ts";

export type * from "../../pkg/fabriq.js";

/** Calls whichever module is in use. After a trap, a new instance is given one more try. */
function call<Name extends keyof Core>(name: Name): Core[Name] {
  const attempt = (given: unknown[], triesLeft: number): unknown => {
    try {
      return (loaded.core[name] as (...given: unknown[]) => unknown)(...given);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      loaded.core.restart();
      if (triesLeft === 0) throw error;
      return attempt(given, triesLeft - 1);
    }
  };
  return ((...given: unknown[]) => attempt(given, 1)) as Core[Name];
}

export const carryOf = call("carryOf");
export const catalogue = call("catalogue");
export const descriptionOf = call("descriptionOf");
export const draw = call("draw");
export const edited = call("edited");
export const formOf = call("formOf");
export const isNear = call("isNear");
export const palette = call("palette");
export const readoutAt = call("readoutAt");
export const tableOf = call("tableOf");

// Only the whole module has these.
export const captionHeightOf = call("captionHeightOf");
export const csvOf = call("csvOf");
export const diagramOf = call("diagramOf");
export const exportsOf = call("exportsOf");
export const importsOf = call("importsOf");
export const overlayOf = call("overlayOf");
export const simulationsFor = call("simulationsFor");
export const svgOf = call("svgOf");
