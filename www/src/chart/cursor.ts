// One cursor for all the charts that have the same quantity along their x axes.

import { useEffect, useState } from "preact/hooks";
import type { Axis, Cursor } from "../core/module.ts";

export function valueAt({ min, max, log_base }: Axis, share: number): number {
  return log_base === null ? min + share * (max - min) : min * (max / min) ** share;
}

export function shareOf({ min, max, log_base }: Axis, value: number): number {
  return log_base === null ? (value - min) / (max - min) : Math.log(value / min) / Math.log(max / min);
}

type Listener = (key: string, value: number | undefined) => void;
const listeners = new Set<Listener>();

/** A chart's cursor. Moving it moves that of every other chart along the same `axis`. */
export function useCursor(axis: Axis | undefined): [Cursor | undefined, (cursor: Cursor | undefined) => void] {
  const [cursor, setCursor] = useState<Cursor | undefined>();
  useEffect(() => {
    if (!axis) return;
    const follow: Listener = (key, value) => {
      const x = value === undefined ? -1 : shareOf(axis, value);
      if (key === axis.key) setCursor(x >= 0 && x <= 1 ? { x, y: 1, right: 0, up: 0 } : undefined);
    };
    listeners.add(follow);
    return () => listeners.delete(follow);
  }, [axis]);
  const move = (to: Cursor | undefined) => {
    if (axis) for (const listener of listeners) listener(axis.key, to && valueAt(axis, to.x));
    setCursor(to);
  };
  return [cursor, move];
}
