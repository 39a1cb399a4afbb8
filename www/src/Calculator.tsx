import { ChartCard } from "./chart/ChartCard.tsx";
import { Controls } from "./form/Controls.tsx";
import { ModelIntro, ModelTabs } from "./form/Models.tsx";
import { Header } from "./Header.tsx";
import { Panels } from "./panels/Panels.tsx";
import { Breakdown } from "./results/Breakdown.tsx";
import { Headline } from "./results/Headline.tsx";
import { Notices, Problems } from "./results/Notices.tsx";
import { ImportNotice, ImportProvider, OpenButton } from "./share/Import.tsx";
import { Share } from "./share/Share.tsx";
import type { Bench } from "./work/useBench.ts";
import { useSimulations } from "./work/useSimulations.ts";

export function Calculator({ bench }: { bench: Bench }) {
  const simulations = useSimulations(bench);
  const chart = simulations.overlay?.chart ?? bench.chart;
  return (
    <ImportProvider bench={bench}>
      <Header>
        <a class="place" href="#v=1&lesson=all">
          Course
        </a>
        <OpenButton label="Open file" />
        <Share bench={bench} chart={chart} />
      </Header>
      <ModelTabs bench={bench} />
      <main class="calculator" aria-busy={bench.isBusy} data-outdated={bench.isOutdated || undefined}>
        <div class="side card">
          <ModelIntro bench={bench} />
          <Controls bench={bench} />
        </div>
        <div class="stage">
          <ImportNotice />
          <Problems bench={bench} />
          <Headline bench={bench} />
          <ChartCard bench={bench} chart={chart} simulations={simulations} />
          <Notices bench={bench} />
          <div class="more">
            <Breakdown bench={bench} />
            <Panels bench={bench} chart={chart} />
          </div>
        </div>
      </main>
    </ImportProvider>
  );
}
