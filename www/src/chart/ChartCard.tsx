import type { Chart } from "../core/module.ts";
import { textOf } from "../core/text.ts";
import { Menu } from "../form/inputs.tsx";
import { Icon } from "../Icon.tsx";
import { openTab, toggleOptions } from "../panels/show.ts";
import type { CalculatorState } from "../work/useCalculator.ts";
import type { Simulations } from "../work/useSimulations.ts";
import { ChartOptions } from "./ChartOptions.tsx";
import { CheckButton } from "./Check.tsx";
import { Plot } from "./Plot.tsx";
import { useSteady } from "./useSteady.ts";

interface Props {
  calculator: CalculatorState;
  chart: Chart | undefined;
  simulations: Simulations;
}

/** Measured points by the axes that they were given for, so that a look at others loses nothing. */
const measured = new Map<string, Record<string, string>>();
const NO_POINTS = { points: "", point_names: "", point_counts: "" };

export function ChartCard({ calculator, chart, simulations }: Props) {
  const { menus, show, can_pin } = calculator.form;
  const hasOptions = show.includes("options");
  const pointsFor = (x: string, y: string) => {
    const { name } = calculator.form.model;
    measured.set(
      [name, menus.x, menus.y].join(),
      Object.fromEntries(Object.keys(NO_POINTS).map((key) => [key, textOf(calculator.draft, key)])),
    );
    return measured.get([name, x, y].join()) ?? NO_POINTS;
  };
  // A range belongs to the quantity that it was given for.
  const chooseY = (y: string) => calculator.set({ y, y_min: null, y_max: null, ...pointsFor(menus.x, y) });
  const chooseX = (x: string) => {
    const second = x === menus.second ? { by: null, by_values: null, map: null } : undefined;
    const points = pointsFor(x, menus.y);
    calculator.set({ x, x_min: null, x_max: null, x_scale: null, y_min: null, y_max: null, ...points, ...second });
  };
  return (
    <section class="card chart" aria-label="Chart" data-refining={calculator.isRefining || undefined}>
      <div class="toolbar">
        <Menu label={<span class="unseen">Metric</span>} value={menus.y} options={menus.metrics} choose={chooseY} />
        <Menu label={<span class="wide">against</span>} value={menus.x} options={menus.numbers} choose={chooseX} />
        <button type="button" class="quiet" aria-expanded={hasOptions} onClick={() => toggleOptions(calculator)}>
          <Icon name="tune" /> <span class="roomy">Options</span>
        </button>
        <button
          type="button"
          class="quiet"
          title="Keep this configuration on the chart while you try another"
          disabled={!can_pin || calculator.isOutdated}
          onClick={() => {
            calculator.apply("pin");
            openTab(calculator, "compare");
          }}
        >
          <Icon name="pin" /> <span class="wide">Pin</span>
        </button>
        <CheckButton calculator={calculator} simulations={simulations} />
      </div>
      {hasOptions && <ChartOptions calculator={calculator} />}
      <div class="result">
        <Plot chart={useSteady(chart)} calculator={calculator} />
      </div>
    </section>
  );
}
