// Where the modules and the workers' script come from.

import first from "../../first/fabriq_bg.wasm?url";
import whole from "../../pkg/fabriq_bg.wasm?url";

/** The first module, if index.html has chosen to start on it. It has then begun to fetch it. */
export function fetchFirstModule(): Promise<Response> | undefined {
  return document.documentElement.dataset.module === "first" ? fetch(first) : undefined;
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
