import { ChartCard } from "./chart/ChartCard.tsx";
import { Controls } from "./form/Controls.tsx";
import { ModelIntro, ModelTabs } from "./form/Models.tsx";
import { Header } from "./Header.tsx";
import { Panels } from "./panels/Panels.tsx";
import { Breakdown } from "./results/Breakdown.tsx";
import { Headline } from "./results/Headline.tsx";
import { Notation } from "./results/Notation.tsx";
import { Notices, Problems } from "./results/Notices.tsx";
import { ImportProvider, OpenButton } from "./share/Import.tsx";
import { ImportNotice } from "./share/ImportNotice.tsx";
import { Share } from "./share/Share.tsx";
import type { CalculatorState } from "./work/useCalculator.ts";
import { useSimulations } from "./work/useSimulations.ts";

export function Calculator({ calculator }: { calculator: CalculatorState }) {
  const simulations = useSimulations(calculator);
  const chart = simulations.overlay?.chart ?? calculator.chart;
  return (
    <ImportProvider calculator={calculator}>
      <Header>
        <a class="place" href="#v=1&lesson=all">
          Course
        </a>
        <OpenButton label="Open file" />
        <Share calculator={calculator} chart={chart} />
      </Header>
      <ModelTabs calculator={calculator} />
      <main class="calculator" aria-busy={calculator.isBusy} data-outdated={calculator.isOutdated || undefined}>
        <div class="side card">
          <ModelIntro calculator={calculator} />
          <Controls calculator={calculator} />
        </div>
        <div class="stage">
          <ImportNotice />
          <Problems calculator={calculator} />
          <Notation calculator={calculator} />
          <Headline calculator={calculator} />
          <ChartCard calculator={calculator} chart={chart} simulations={simulations} />
          <Notices calculator={calculator} />
          <div class="more">
            <Breakdown calculator={calculator} />
            <Panels calculator={calculator} chart={chart} />
          </div>
        </div>
      </main>
    </ImportProvider>
  );
}
