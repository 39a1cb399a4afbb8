import { later } from "../core/Later.tsx";
import type { Chart } from "../core/module.ts";
import type { Bench } from "../work/useBench.ts";
import { Compare } from "./Compare.tsx";
import { Data } from "./Data.tsx";
import { Goal } from "./Goal.tsx";
import { Network } from "./Network.tsx";
import { Panel } from "./Panel.tsx";

const Working = later("The calculation", async () => (await import("./Working.tsx")).Working);

export function Panels({ bench, chart }: { bench: Bench; chart: Chart | undefined }) {
  return (
    <>
      <Panel bench={bench} name="network" title="See the network" hint="Its links, coloured by utilisation">
        <Network bench={bench} />
      </Panel>
      <Panel bench={bench} name="compare" title="Compare" hint="Pin configurations on one chart">
        <Compare bench={bench} />
      </Panel>
      <Panel bench={bench} name="goal" title="Solve for" hint="The value that meets a target">
        <Goal bench={bench} />
      </Panel>
      <Panel bench={bench} name="working" title="How this number came about" hint="Each equation, with your values">
        <Working bench={bench} />
      </Panel>
      <Panel bench={bench} name="data" title="All results" hint="Every metric, and the chart as a table">
        <Data bench={bench} chart={chart} />
      </Panel>
    </>
  );
}
