// Keeps the address in step with the page's state.

// Safari throws after 100 writes in 30 seconds. This allows 95.
const BURST = 20;
const INTERVAL_MS = 400;
/** The browser is slow to write an address longer than this, so that is done in a task of its own. */
const LONG_LINK = 10_000;

let allowance = BURST;
let countedAt = 0;
let waiting: { link: string; isStep: boolean } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function flush(): void {
  timer = undefined;
  if (!waiting) return;
  const now = performance.now();
  allowance = Math.min(BURST, allowance + (now - countedAt) / INTERVAL_MS);
  countedAt = now;
  if (allowance < 1) {
    timer = setTimeout(flush, INTERVAL_MS);
    return;
  }
  allowance -= 1;
  const { link, isStep } = waiting;
  waiting = undefined;
  try {
    if (isStep) history.pushState(null, "", link);
    else history.replaceState(null, "", link);
  } catch {
    // The browser refused. Copy link builds its link from the state, so nothing is lost.
  }
}

/** Writes a fragment to the address, as a step for Back to undo or in place of the last one. */
export function writeAddress(link: string, isStep: boolean): void {
  if (link === (waiting?.link ?? location.hash) || isTooLong(link)) return;
  waiting = { link, isStep: isStep || waiting?.isStep === true };
  if (timer !== undefined) return;
  if (link.length > LONG_LINK) timer = setTimeout(flush);
  else flush();
}

/** Calls `listener` on Back, Forward or an edit of the address. Returns a function that unsubscribes. */
export function watchAddress(listener: (link: string) => void): () => void {
  const changed = () => {
    waiting = undefined;
    listener(location.hash);
  };
  addEventListener("hashchange", changed);
  return () => removeEventListener("hashchange", changed);
}

/** Whether a fragment makes an address of over 1 MiB, which is all that Firefox takes. */
export function isTooLong(fragment: string): boolean {
  return fullLink("").length + fragment.length > 1 << 20;
}

export function fullLink(fragment: string): string {
  return location.href.split("#")[0] + fragment;
}
