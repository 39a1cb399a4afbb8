import { newWorker } from "../core/assets.ts";
import { loaded } from "../core/loading.ts";
import type { Reply, Request } from "./messages.ts";

export interface WorkerHandle {
  send(request: Request): void;
  stop(): void;
}

/** Starts a worker. Any way in which it fails arrives as `crashed`, and nothing arrives after `stop`. */
export function spawn(listener: (reply: Reply) => void): WorkerHandle {
  const worker = newWorker();
  const listening = new AbortController();
  const { signal } = listening;
  worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => listener(data), { signal });
  worker.addEventListener(
    "error",
    (event) => {
      event.preventDefault();
      listener({ kind: "crashed", message: event.message || "its script did not load" });
    },
    { signal },
  );
  const handle: WorkerHandle = {
    send: (request) => worker.postMessage(request),
    stop() {
      listening.abort();
      worker.terminate();
    },
  };
  handle.send({ kind: "start", module: loaded.module, isWhole: loaded.isWhole });
  return handle;
}
