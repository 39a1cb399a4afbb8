// Loading the Rust core. The page starts on a small first module, and moves to the whole one when that has come.

import * as first from "../../first/fabriq.js";
import { fetchFirstModule, fetchWholeModule, keepForOffline } from "./assets.ts";
import { messageOf } from "./text.ts";

export type Core = typeof import("../../pkg/fabriq.js");

export interface Loaded {
  /** Compiled once, for the page and all its workers. */
  module: WebAssembly.Module;
  /** The first module only solves and charts, and more slowly. */
  isWhole: boolean;
  core: Core;
}

export let loaded: Loaded;
let whole: Promise<void> | undefined;

/** `arrived` is told how many bytes have come so far. */
async function compile(fetching: Promise<Response>, arrived?: (bytes: number) => void): Promise<WebAssembly.Module> {
  try {
    const response = await fetching;
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    let bytes = 0;
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, stream) {
        bytes += chunk.length;
        arrived?.(bytes);
        stream.enqueue(chunk);
      },
    });
    // Streaming would be refused by a host that serves the module under another media type.
    const content = await new Response(response.body?.pipeThrough(counter)).arrayBuffer();
    if (!new TextDecoder().decode(content.slice(0, 4)).endsWith("asm"))
      throw new Error("the server sent something else");
    return await WebAssembly.compile(content);
  } catch (error) {
    const remedy =
      error instanceof WebAssembly.CompileError
        ? "It needs WebAssembly with SIMD: use Chrome 91, Firefox 89, Safari 16.4 or later."
        : "Check the connection and reload.";
    throw new Error(`The WebAssembly module did not load (${messageOf(error)}). ${remedy}`);
  }
}

/** Resolves once the whole module is in use. After a failure, the next call tries again. */
export function loadWhole(arrived?: (bytes: number) => void): Promise<void> {
  whole ??= Promise.all([compile(fetchWholeModule(), arrived), import("../../pkg/fabriq.js")]).then(
    async ([module, core]) => {
      await core.default({ module_or_path: module });
      loaded = { module, core, isWhole: true };
      keepForOffline();
    },
    (error) => {
      whole = undefined;
      throw error;
    },
  );
  return whole;
}

/** Resolves once the page can start. */
export async function loadFirst(arrived: (bytes: number) => void): Promise<void> {
  if (typeof WebAssembly !== "object") {
    throw new Error(
      "Fabriq computes with WebAssembly, which this browser lacks or has switched off. " +
        "Use a current browser, or allow WebAssembly for this page.",
    );
  }
  const fetching = fetchFirstModule();
  if (!fetching) return loadWhole(arrived);
  const module = await compile(fetching, arrived);
  await first.default({ module_or_path: module });
  loaded = { module, core: first as unknown as Core, isWhole: false };
}
