import { LiveFigure } from "./chart/LiveFigure.tsx";
import type { Bench } from "./work/useBench.ts";

/** The chart and a few controls, for a slide or an iframe. */
export function Embedded({ bench, keys }: { bench: Bench; keys: string[] }) {
  return (
    <main class="embedded" aria-busy={bench.isBusy}>
      <h1 class="unseen">{bench.form.model.title}</h1>
      <LiveFigure bench={bench} keys={keys} target="_blank" />
    </main>
  );
}
