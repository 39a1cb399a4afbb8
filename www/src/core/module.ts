// The Rust core, compiled once for the page and all its workers.

import init from "../../pkg/fabriq.js";
import { fetchModule } from "./assets.ts";
import { messageOf } from "./text.ts";

export * from "../../pkg/fabriq.js";

export let compiled: WebAssembly.Module;

export async function loadModule(): Promise<void> {
  if (typeof WebAssembly !== "object") {
    throw new Error(
      "Fabriq computes with WebAssembly, which this browser lacks or has switched off. " +
        "Use a current browser, or allow WebAssembly for this page.",
    );
  }
  try {
    const response = await fetchModule();
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // Streaming would be refused by a host that serves the module under another media type.
    compiled = await WebAssembly.compile(await response.arrayBuffer());
    await init({ module_or_path: compiled });
  } catch (error) {
    throw new Error(`Its WebAssembly module did not load (${messageOf(error)}). Check the connection and reload.`);
  }
}
