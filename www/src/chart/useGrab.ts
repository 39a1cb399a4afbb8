// Dragging on a chart: the operating point follows if it is grabbed, and any other drag zooms.

import { useState } from "preact/hooks";
import { type Chart, type Cursor, readoutAt } from "../core/module.ts";
import type { CalculatorState } from "../work/useCalculator.ts";
import { shareOf, valueAt } from "./cursor.ts";

/** How near to the operating point a press grabs it, and how far a zoom must reach, in pixels. */
const REACH = { mouse: 12, touch: 26, zoom: 24 };

type Drag = { kind: "point" } | { kind: "zoom"; from: number; to: number };

export interface Grab {
  /** The stretch that is being chosen, as shares of the x axis. */
  band: [number, number] | undefined;
  isOnPoint(at: Cursor, pointer: string): boolean;
  press(at: Cursor, pointer: string): void;
  move(at: Cursor): void;
  release(isCancelled: boolean): void;
}

/** `width` is that of the frame, in pixels. */
export function useGrab(chart: Chart | undefined, calculator: CalculatorState | undefined, width: number): Grab {
  const [drag, setDrag] = useState<Drag | undefined>();
  const isOnPoint = ({ x }: Cursor, pointer: string) => {
    const own = calculator?.form.position;
    if (!chart || chart.heat || own === null || own === undefined) return false;
    return Math.abs(shareOf(chart.x, own) - x) * width < (pointer === "mouse" ? REACH.mouse : REACH.touch);
  };
  const clamp = (share: number) => Math.min(1, Math.max(0, share));
  const band: Grab["band"] =
    drag?.kind === "zoom" && Math.abs(drag.to - drag.from) * width > REACH.zoom
      ? [Math.min(drag.from, drag.to), Math.max(drag.from, drag.to)]
      : undefined;
  return {
    band,
    isOnPoint,
    press(at, pointer) {
      if (!calculator || !chart || chart.heat) return;
      setDrag(isOnPoint(at, pointer) ? { kind: "point" } : { kind: "zoom", from: clamp(at.x), to: clamp(at.x) });
    },
    move(at) {
      if (drag?.kind === "zoom") setDrag({ ...drag, to: clamp(at.x) });
      const [setting] = (drag?.kind === "point" && chart && readoutAt(chart, at)?.settings) || [];
      if (setting && Number(setting[1]) !== calculator?.form.position) {
        calculator?.set(Object.fromEntries([setting]), { continues: "drag" });
      }
    },
    release(isCancelled) {
      setDrag(undefined);
      if (!band || !chart || isCancelled) return;
      const [low, high] = band.map((share) => valueAt(chart.x, share)) as [number, number];
      // Enough digits to tell the ends apart, and no more.
      const digits = Math.min(12, 2 + Math.ceil(Math.log10(high / (high - low))));
      const ends = chart.x.whole
        ? [Math.floor(low), Math.ceil(high)]
        : [low, high].map((end) => +end.toPrecision(digits));
      calculator?.set({ x_min: `${ends[0]}`, x_max: `${ends[1]}` });
    },
  };
}
