import { LiveFigure } from "./chart/LiveFigure.tsx";
import type { CalculatorState } from "./work/useCalculator.ts";

/** The chart and a few controls, for a slide or an iframe. */
export function Embedded({ calculator, keys }: { calculator: CalculatorState; keys: string[] }) {
  return (
    <main class="embedded" aria-busy={calculator.isBusy}>
      <h1 class="unseen">{calculator.form.model.title}</h1>
      <LiveFigure calculator={calculator} keys={keys} target="_blank" />
    </main>
  );
}
