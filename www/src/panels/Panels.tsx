import { lazy } from "../core/lazy.tsx";
import type { Chart } from "../core/module.ts";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Compare } from "./Compare.tsx";
import { Data } from "./Data.tsx";
import { Goal } from "./Goal.tsx";
import { Network } from "./Network.tsx";
import { Panel } from "./Panel.tsx";

const Derivation = lazy("The calculation", async () => (await import("./Derivation.tsx")).Derivation);

export function Panels({ calculator, chart }: { calculator: CalculatorState; chart: Chart | undefined }) {
  return (
    <>
      <Panel calculator={calculator} name="network" title="See the network" hint="Its links, coloured by utilisation">
        <Network calculator={calculator} />
      </Panel>
      <Panel calculator={calculator} name="compare" title="Compare" hint="Pin configurations on one chart">
        <Compare calculator={calculator} />
      </Panel>
      <Panel calculator={calculator} name="goal" title="Solve for" hint="The value that meets a target">
        <Goal calculator={calculator} />
      </Panel>
      <Panel
        calculator={calculator}
        name="working"
        title="How this number came about"
        hint="Each equation, with your values"
      >
        <Derivation calculator={calculator} />
      </Panel>
      <Panel calculator={calculator} name="data" title="All results" hint="Every metric, and the chart as a table">
        <Data calculator={calculator} chart={chart} />
      </Panel>
    </>
  );
}
