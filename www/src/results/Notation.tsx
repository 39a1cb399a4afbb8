import type { CalculatorState } from "../work/useCalculator.ts";

/** The name of a queue in Kendall's notation, and what it stands for. */
export function Notation({ calculator }: { calculator: CalculatorState }) {
  const notation = calculator.answer?.notation;
  if (!notation) return null;
  return (
    <p class="notation result">
      <b title="Kendall's notation">{notation.symbols}</b> {notation.meaning}
    </p>
  );
}
