// In place of assets.ts in the single file, where the module and the workers' script are in the page.

import address from "../../pkg/fabriq_bg.wasm?url";
import InlineWorker from "../work/worker.ts?worker&inline";

/** There is no download to shorten. */
export function fetchFirstModule(): Promise<Response> | undefined {
  return undefined;
}

export function keepForOffline(): void {}

export async function fetchWholeModule(): Promise<Response> {
  const bytes = atob(address.slice(address.indexOf(",") + 1));
  return new Response(new Uint8Array(bytes.length).map((_, index) => bytes.charCodeAt(index)));
}

export function newWorker(): Worker {
  return new InlineWorker();
}

/** The single file has no manual beside it. */
export const manual: string | null = null;
