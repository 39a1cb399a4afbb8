import { useEffect, useMemo, useReducer } from "preact/hooks";
import { type Overlay, overlayOf, type Simulated, trialsFor } from "../core/module.ts";
import { type Job, Pool } from "./pool.ts";
import type { Bench } from "./useBench.ts";

export interface Simulations {
  overlay: Overlay | undefined;
  /** The jobs that belong to the chart. */
  jobs: Job[];
  /** The job of the scenario on the form. */
  own: Job | undefined;
  isRunning: boolean;
  start(): void;
  stop(): void;
}

function toSimulated({ trial, state, report }: Job): Simulated {
  const result = state === "done" ? report : undefined;
  return {
    site: trial.site,
    status: result?.status ?? "ok",
    metrics: result?.metrics ?? {},
    intervals: result?.intervals ?? {},
  };
}

/** Simulations of a bench's chart. They start only on request, and go when the input outdates them. */
export function useSimulations({ draft, chart, charted, answer }: Bench): Simulations {
  const [, render] = useReducer<number, void>((count) => count + 1, 0);
  const pool = useMemo(() => new Pool(render), []);
  useMemo(() => pool.yield(), [pool, draft]);
  const { jobs } = pool;
  // Progress alone changes nothing on the chart.
  const results = jobs.map(({ trial, state }) => `${trial.site.curve} ${trial.site.x} ${state === "done"}`).join();
  // `results` stands for `jobs`.
  const overlay = useMemo(
    () =>
      results && chart && charted ? overlayOf(charted, chart, jobs.map(toSimulated), answer?.figures ?? []) : undefined,
    [results, chart, charted, answer],
  );
  const current = jobs.filter((_, index) => overlay?.is_current[index]);
  const outdated = jobs.filter((job) => !current.includes(job)).map((job) => job.trial);
  useEffect(() => pool.keep((job) => !outdated.includes(job.trial)));
  useEffect(() => () => pool.stop(), [pool]);
  return {
    overlay,
    jobs: current,
    own: jobs[overlay?.own ?? -1],
    isRunning: current.some((job) => job.state === "waiting" || job.state === "running"),
    start: () => chart && charted && pool.run(trialsFor(charted, chart)),
    stop: () => pool.stop(),
  };
}
