// Where the modules and the workers' script come from.

import whole from "../../pkg/fabriq_bg.wasm?url";

const firstModules = import.meta.glob<string>("../../first/*.wasm", { query: "?url", import: "default", eager: true });

/** The first module of a family of models, if there is one. */
export function fetchFirstModule(family: string | undefined): Promise<Response> | undefined {
  const address = firstModules[`../../first/${family}.wasm`];
  return address === undefined ? undefined : fetch(address);
}

export function fetchWholeModule(): Promise<Response> {
  return fetch(whole);
}

export function newWorker(): Worker {
  return new Worker(new URL("../work/worker.ts", import.meta.url));
}

/** Has the browser keep the site, where it can: a service worker needs HTTPS or this machine. */
export function keepForOffline(): void {
  navigator.serviceWorker?.register("./service-worker.js").catch(() => {});
}

export const manual: string | null = "./manual/guide.html";
