import { useEffect, useMemo, useState } from "preact/hooks";
import type { Axis, Chart } from "../core/module.ts";

/** Keeps the old axis as long as the new range fits in it and fills a fair part of it. */
function steady(old: Axis, fresh: Axis): Axis {
  const isSame = old.key === fresh.key && old.log_base === fresh.log_base && old.min <= fresh.min;
  return isSame && fresh.max <= old.max && fresh.max >= old.max / 4 ? old : fresh;
}

/** Holds the axes still while a slider or the operating point is held, so that it is the curve that is seen to move. */
export function useSteady(chart: Chart | undefined): Chart | undefined {
  const [isHeld, setHeld] = useState(false);
  const shown = useMemo<{ chart?: Chart }>(() => ({}), []);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const isSlider = (target: EventTarget | null) =>
      target instanceof Element && target.matches("[type=range], canvas");
    addEventListener("pointerdown", ({ target }) => setHeld(isSlider(target)), { signal });
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => setHeld(false), { signal });
    return () => listening.abort();
  }, []);
  shown.chart = useMemo(() => {
    const old = shown.chart;
    if (!isHeld || !old || !chart || chart.heat) return chart;
    return { ...chart, x: steady(old.x, chart.x), y: steady(old.y, chart.y) };
  }, [chart, isHeld, shown]);
  return shown.chart;
}
