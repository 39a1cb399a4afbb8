import { useEffect, useMemo, useReducer, useRef } from "preact/hooks";
import { type Overlay, overlayOf, type SimulationResult, simulationsFor } from "../core/module.ts";
import { type Job, Pool } from "./pool.ts";
import type { CalculatorState } from "./useCalculator.ts";

export interface Simulations {
  overlay: Overlay | undefined;
  /** The jobs that belong to the chart. */
  jobs: Job[];
  /** The job of the scenario on the form. */
  own: Job | undefined;
  isRunning: boolean;
  /** Whether the link was made with simulated points, which have not been run here. */
  isOffered: boolean;
  start(): void;
  stop(): void;
}

function toResult({ request, state, report }: Job): SimulationResult {
  const result = state === "done" ? report : undefined;
  return {
    point: request.point,
    status: result?.status ?? "ok",
    metrics: result?.metrics ?? {},
    intervals: result?.intervals ?? {},
    latency_distribution: result?.latency_distribution ?? null,
  };
}

/** Simulations of a calculator's chart. They start on request, and go when the input outdates them. */
export function useSimulations(calculator: CalculatorState): Simulations {
  const { draft, chart, charted, answer, form } = calculator;
  const [, render] = useReducer<number, void>((count) => count + 1, 0);
  const pool = useMemo(() => new Pool(render), []);
  useMemo(() => pool.yield(), [pool, draft]);
  const { jobs } = pool;
  // Progress alone changes nothing on the chart.
  const results = jobs
    .map(({ request, state }) => `${request.point.curve} ${request.point.x} ${state === "done"}`)
    .join();
  // The overlay depends on `results` in place of `jobs`, which changes with every report of progress.
  const overlay = useMemo(
    () =>
      results && chart && charted
        ? overlayOf(charted, chart, jobs.map(toResult), answer?.metric_rows ?? [])
        : undefined,
    [results, chart, charted, answer],
  );
  const current = jobs.filter((_, index) => overlay?.is_current[index]);
  const outdated = jobs.filter((job) => !current.includes(job)).map((job) => job.request);
  useEffect(() => pool.keep((job) => !outdated.includes(job.request)));
  useEffect(() => () => pool.stop(), [pool]);
  const start = () => chart && charted && pool.run(simulationsFor(charted, chart));
  // The link says that there are simulated points for as long as there are, and its seed brings them back.
  const opened = useRef({ draft, isDue: form.simulate && history.state?.simulated === form.link });
  const hasPoints = current.length > 0;
  const isOffered = form.simulate && !hasPoints && opened.current.draft === draft;
  const isSettled = !calculator.isBusy && !calculator.isRefining && !calculator.isOutdated && charted === draft;
  useEffect(() => {
    if (!isSettled) return;
    // A link never starts heavy work, unless that was started in this tab before a reload.
    if (opened.current.isDue) start();
    opened.current.isDue = false;
    if (!isOffered && form.simulate !== hasPoints) calculator.set({ simulate: hasPoints ? "true" : null }, "quiet");
    else if (hasPoints) history.replaceState({ ...history.state, simulated: form.link }, "");
  }, [isSettled, form.link, hasPoints]);
  return {
    overlay,
    isOffered: isOffered && isSettled,
    jobs: current,
    own: jobs[overlay?.own ?? -1],
    isRunning: current.some((job) => job.state === "waiting" || job.state === "running"),
    start,
    stop: () => pool.stop(),
  };
}
