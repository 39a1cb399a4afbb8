// Checking the chart by simulation.

import { loaded } from "../core/loading.ts";
import type { Report, Verdict } from "../core/module.ts";
import { formatNumber, withUnit } from "../core/text.ts";
import { Message } from "../form/Message.tsx";
import { Icon } from "../Icon.tsx";
import { Table } from "../Table.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import type { Simulations } from "../work/useSimulations.ts";
import { Plot } from "./Plot.tsx";

interface Props {
  calculator: CalculatorState;
  simulations: Simulations;
}

const ENDINGS: Record<string, string> = {
  precision: "It ran until the headline interval was within ±0.5%.",
  budget: "It ran until its work budget was spent, so the headline interval may be wider than ±0.5%.",
  saturated: "The simulated system is saturated.",
};

export function CheckButton({ calculator, simulations }: Props) {
  const { isRunning, start, stop } = simulations;
  return (
    <button
      type="button"
      class="check"
      aria-label={isRunning ? "Stop" : "Check by simulation"}
      disabled={!isRunning && (calculator.isOutdated || !calculator.chart || !loaded.isWhole)}
      onClick={isRunning ? stop : start}
    >
      <Icon name={isRunning ? "stop" : "play"} /> <span class="wide">{isRunning ? "Stop" : "Check"}</span>
      {!isRunning && <span class="roomy">by simulation</span>}
    </button>
  );
}

function percent(error: number | null): string {
  if (error === null) return "no value";
  return `${error < 0 ? "−" : "+"}${Math.abs(error).toFixed(1)}%`;
}

function Verdicts({ verdicts, report }: { verdicts: Verdict[]; report: Report }) {
  const methods = verdicts[0]?.errors.map(([method]) => `Error of ${method}`) ?? [];
  const rows = verdicts.map(({ label, unit, simulated, interval, errors }) => [
    withUnit(label, unit),
    formatNumber(simulated) + (interval ? ` ± ${formatNumber(Number(interval.toPrecision(2)))}` : ""),
    ...methods.map((_, method) => (errors[method] ? percent(errors[method][1]) : "")),
  ]);
  return (
    <>
      {rows.length > 0 && (
        <Table
          caption="The model against simulation"
          headings={["At the current point", "Simulated", ...methods]}
          rows={rows}
        />
      )}
      <p class="help">
        Seed {report.simulation?.seed}, with 95% intervals. {ENDINGS[report.simulation?.ended ?? ""]}{" "}
        {report.warnings.join(" ")}
      </p>
    </>
  );
}

/** Progress, and then the model's error at the current point. */
export function Check({ calculator, simulations }: Props) {
  const { jobs, own, overlay, isRunning } = simulations;
  if (simulations.isOffered) {
    return (
      <p class="notice">
        This chart was shared with simulated points.{" "}
        <button type="button" class="link" onClick={simulations.start}>
          Run them again
        </button>
      </p>
    );
  }
  if (jobs.length === 0) return null;
  const done = jobs.filter((job) => job.state === "done").length;
  const failure = (own?.failure ? own : jobs.find((job) => job.failure))?.failure;
  return (
    <section class="card simulation result" aria-label="Simulation">
      {isRunning && (
        <p class="progress">
          <progress aria-label="Progress" max={jobs.length} value={jobs.reduce((sum, job) => sum + job.progress, 0)} />
          <span role="status">
            Simulating: {done} of {jobs.length} points
          </span>
        </p>
      )}
      {own?.state === "done" && own.report && !calculator.isOutdated && (
        <Verdicts verdicts={overlay?.verdicts ?? []} report={own.report} />
      )}
      {overlay?.distribution && !calculator.isOutdated && <Plot chart={overlay.distribution} height={200} />}
      {!own && <p class="help">The current point has not been simulated. Check again for the model's error there.</p>}
      {failure && (
        <p class="notice warning">
          Not every point could be simulated. <Message calculator={calculator} text={failure} links />
        </p>
      )}
    </section>
  );
}
