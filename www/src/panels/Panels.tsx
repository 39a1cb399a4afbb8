// The tabs under the chart.

import { lazy } from "../core/lazy.tsx";
import type { Chart } from "../core/module.ts";
import { Breakdown } from "../results/Breakdown.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Compare } from "./Compare.tsx";
import { Data } from "./Data.tsx";
import { Goal } from "./Goal.tsx";
import { openTab } from "./show.ts";

const Derivation = lazy("The derivation", async () => (await import("./Derivation.tsx")).Derivation);

/** Each has the name by which a link opens it. */
const TABS = [
  { name: "", title: "Where the time goes", Panel: Breakdown },
  { name: "compare", title: "Compare", Panel: Compare },
  { name: "goal", title: "Solve for", Panel: Goal },
  { name: "working", title: "Derivation", Panel: Derivation },
  { name: "data", title: "All results", Panel: Data },
] as const;

export function Panels({ calculator, chart }: { calculator: CalculatorState; chart: Chart | undefined }) {
  const named = calculator.form.show.flatMap((name) => TABS.filter((tab) => tab.name === name));
  const open = named.at(-1) ?? TABS[0];
  const step = (event: KeyboardEvent) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const next = move && TABS.at((TABS.indexOf(open) + move) % TABS.length);
    if (!next) return;
    openTab(calculator, next.name);
    document.getElementById(`tab-${next.name}`)?.focus();
  };
  return (
    <div class="card panels" id="panels">
      <div role="tablist" aria-label="Details" onKeyDown={step}>
        {TABS.map((tab) => (
          <button
            type="button"
            role="tab"
            id={`tab-${tab.name}`}
            aria-selected={tab === open}
            aria-controls="panel"
            tabIndex={tab === open ? 0 : -1}
            onClick={() => openTab(calculator, tab.name)}
          >
            {tab.title}
          </button>
        ))}
      </div>
      <div role="tabpanel" id="panel" aria-labelledby={`tab-${open.name}`}>
        <h2 class="unseen">{open.title}</h2>
        <open.Panel calculator={calculator} chart={chart} />
      </div>
    </div>
  );
}
