import { createContext } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";

/** Called for each part of the page that starts (+1) or stops (−1) being busy. */
export const Counting = createContext((_change: number) => {});

/** Keeps the page marked as busy for as long as one of its parts is. */
export function useBusy(isBusy: boolean): void {
  const count = useContext(Counting);
  useLayoutEffect(() => {
    if (!isBusy) return;
    count(1);
    return () => count(-1);
  }, [isBusy, count]);
}

/** A wait of this long can be noticed. */
const SLOW_MS = 250;

/**
 * The attributes of a part that may be busy. Its old results fade only once the wait is slow: a transition that starts
 * on every move of a slider would repaint them all.
 */
export function useWaiting(isBusy: boolean): { "aria-busy": boolean; "data-slow": true | undefined } {
  const [isSlow, setSlow] = useState(false);
  useLayoutEffect(() => {
    if (!isBusy) return setSlow(false);
    const timer = setTimeout(setSlow, SLOW_MS, true);
    return () => clearTimeout(timer);
  }, [isBusy]);
  return { "aria-busy": isBusy, "data-slow": (isBusy && isSlow) || undefined };
}
