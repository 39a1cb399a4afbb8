import { createContext } from "preact";
import { useContext, useLayoutEffect } from "preact/hooks";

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
