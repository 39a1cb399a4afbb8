import { version } from "../../package.json";
import { ChartCard } from "./chart/ChartCard.tsx";
import { Check } from "./chart/Check.tsx";
import { manual } from "./core/assets.ts";
import { useWaiting } from "./core/busy.ts";
import { Carry } from "./form/Carry.tsx";
import { Controls } from "./form/Controls.tsx";
import { ModelPicker, PresetCaption, Presets } from "./form/Models.tsx";
import { Header } from "./Header.tsx";
import { Icon } from "./Icon.tsx";
import { Network } from "./panels/Network.tsx";
import { Panels } from "./panels/Panels.tsx";
import { Headline } from "./results/Headline.tsx";
import { Notation } from "./results/Notation.tsx";
import { Notices, Problems } from "./results/Notices.tsx";
import { ImportProvider, OpenButton } from "./share/Import.tsx";
import { ImportNotice } from "./share/ImportNotice.tsx";
import { LongLink, Share } from "./share/Share.tsx";
import type { CalculatorState } from "./work/useCalculator.ts";
import { useSimulations } from "./work/useSimulations.ts";

export function Calculator({ calculator }: { calculator: CalculatorState }) {
  const simulations = useSimulations(calculator);
  const chart = simulations.overlay?.chart ?? calculator.chart;
  const { model, present } = calculator.form;
  const waiting = useWaiting(calculator.isBusy);
  return (
    <ImportProvider calculator={calculator}>
      <Header subject={<ModelPicker calculator={calculator} />}>
        <a class="place" href="#v=1&lesson=all">
          Course
        </a>
        {manual && (
          <a class="place" href={manual} target="_blank" rel="noreferrer">
            Manual
          </a>
        )}
        <button
          type="button"
          class="quiet present"
          aria-pressed={present}
          title="Larger type, for a projector"
          onClick={() => calculator.set({ present: present ? null : "true" }, "quiet")}
        >
          <Icon name="screen" /> <span class="unseen">Present</span>
        </button>
        <OpenButton label="Open file" />
        <Share calculator={calculator} chart={chart} />
      </Header>
      <main class="calculator" {...waiting} data-outdated={calculator.isOutdated || undefined}>
        <div class="workbench">
          <div class="events">
            <ImportNotice />
            <Carry calculator={calculator} />
            <LongLink calculator={calculator} />
            <Problems calculator={calculator} />
            <Notation calculator={calculator} />
          </div>
          <div class="answer">
            <Headline calculator={calculator} />
            <ChartCard calculator={calculator} chart={chart} simulations={simulations} />
          </div>
          <div class="remarks">
            <Notices calculator={calculator} />
            <PresetCaption calculator={calculator} />
            <Check calculator={calculator} simulations={simulations} />
          </div>
          <div class="side card">
            <Presets calculator={calculator} />
            <Controls calculator={calculator} />
            <p class="help about">
              {model.summary} Source: {model.paper.authors}. Fabriq {version}.
            </p>
          </div>
        </div>
        <Network calculator={calculator} />
        <Panels calculator={calculator} chart={chart} />
      </main>
    </ImportProvider>
  );
}
