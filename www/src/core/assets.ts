// Where the module and the workers' script come from.

import address from "../../pkg/fabriq_bg.wasm?url";

export function fetchModule(): Promise<Response> {
  return fetch(address);
}

export function newWorker(): Worker {
  return new Worker(new URL("../work/worker.ts", import.meta.url));
}

export const manual: string | null = "./manual/guide.html";
