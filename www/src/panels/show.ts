// The key `show`: whether the chart's options are open, and which tab is. Back does not stop for either.

import type { CalculatorState } from "../work/useCalculator.ts";

export function toggleOptions(calculator: CalculatorState): void {
  const { show } = calculator.form;
  const open = show.includes("options") ? show.filter((name) => name !== "options") : ["options", ...show];
  calculator.set({ show: open.join() }, "quiet");
}

/** The first tab has no name. */
export function openTab(calculator: CalculatorState, name: string): void {
  const kept = calculator.form.show.filter((other) => other === "options");
  calculator.set({ show: [...kept, name].filter(Boolean).join() }, "quiet");
}
