// All that a release of the npm package exported, so that a change which breaks a caller fails here.
// `make test` checks its types and runs it against the built package. Never change what is here: only add.

import assert from "node:assert/strict";
import { test } from "node:test";
import type * as Fabriq from "fabriq";
import { find, isInputError, link, plot, simulate, solve, sweep } from "fabriq";
import type { GoalKeys, ScenarioKeys, ViewKeys } from "./keys.ts";
import type { AddedScenarioKeys, AddedViewKeys } from "./second-keys.ts";

/** Compiles only if a value of type `From` may be used as a `To`. */
type Assignable<From extends To, To> = [From, To];

/** The keys of `Old` that `New` lacks. Assignability alone would not miss an optional key. */
type Lost<Old, New> = Exclude<keyof Old, keyof New>;
type LostFromScenario<Old = ScenarioKeys> = Old extends { model: infer Model }
  ? Lost<Old, Extract<Fabriq.Scenario, { model: Model }>>
  : never;
type Station<Scenario> = Scenario extends { model: "aggregation"; stations?: (infer Row)[] } ? Row : never;

export type Inputs = [
  Assignable<ScenarioKeys, Fabriq.Scenario>,
  Assignable<ViewKeys, Fabriq.View>,
  Assignable<GoalKeys, Fabriq.Goal>,
  Assignable<LostFromScenario, never>,
  Assignable<Lost<Station<ScenarioKeys>, Station<Fabriq.Scenario>>, never>,
  Assignable<Lost<ViewKeys, Fabriq.View>, never>,
  Assignable<Lost<GoalKeys, Fabriq.Goal>, never>,
  Assignable<Options, Fabriq.SimulationOptions>,
  Assignable<Lost<Options, Fabriq.SimulationOptions>, never>,
];

type Options = { seed?: number; precision?: number; effort?: number };
type Status = "ok" | "saturated" | "outside_validity";
type Ending = "running" | "precision" | "budget" | "saturated" | "idle";
type Form = "shares" | "stacked" | "grouped" | "table";
type Run = { seed: number; ended: Ending; duration: number; samples: number };
type Fix = { label: string; remove: string | null; set: [string, string] | null };
type Curve = { name: string; points: { x: number; y: number | null; status: Status }[] };

interface Breakdown {
  key: string;
  title: string;
  note: string;
  form: Form;
  heading: string;
  rows: string[];
  columns: { name: string; unit: string; values: (number | null)[] }[];
}

interface Report {
  status: Status;
  metrics: Record<string, number>;
  intervals?: Record<string, number>;
  simulation?: Run;
  warnings: string[];
  bottleneck?: string;
  weak_regions?: string[];
  distributions?: Record<string, number[]>;
  breakdowns?: Breakdown[];
}

interface Finding {
  key: string;
  value: number | null;
  metric: string;
  achieved: number | null;
  summary: string;
  warnings: string[];
}

export type Results = [
  Assignable<Fabriq.Report, Report>,
  Assignable<Lost<Report, Fabriq.Report>, never>,
  Assignable<Fabriq.Breakdown, Breakdown>,
  Assignable<Fabriq.Finding, Finding>,
  Assignable<Fabriq.Curve, Curve>,
  Assignable<Fabriq.Run, Run>,
  Assignable<Fabriq.Fix, Fix>,
  Assignable<Fabriq.InputError, Error & { name: "InputError"; key: string | null; fixes: Fix[] }>,
  Assignable<Status, Fabriq.Status>,
  Assignable<Ending, Fabriq.Run["ended"]>,
  Assignable<Form, Fabriq.Breakdown["form"]>,
];

type Input = ScenarioKeys | string;

export type Functions = [
  Assignable<typeof solve, (scenario: Input) => Report>,
  Assignable<typeof simulate, (scenario: Input, options?: Options) => Report>,
  Assignable<typeof sweep, (scenario: Input, view?: ViewKeys) => Curve[]>,
  Assignable<typeof plot, (scenario: Input, view?: ViewKeys) => string>,
  Assignable<typeof find, (scenario: Input, goal?: GoalKeys) => Finding>,
  Assignable<typeof link, (scenario: Input, view?: ViewKeys) => string>,
  Assignable<typeof isInputError, (error: unknown) => error is Fabriq.InputError>,
];

// Two processors are three channels apart, so an unblocked worm of 16 flits takes 18 cycles.
const pair = { model: "hypercube", processors: 2, load: 0 } as const;

test("a scenario is an object, a link or JSON text", () => {
  assert.equal(link(pair, { steps: 3 }), "#v=1&model=hypercube&processors=2&load=0&steps=3");
  for (const input of [pair, link(pair), JSON.stringify(pair)]) {
    const { status, metrics, warnings } = solve(input);
    assert.deepEqual([status, metrics.latency, warnings], ["ok", 18, []]);
  }
});

test("sweep, plot and find take a view or a goal", () => {
  const [curve] = sweep(pair, { x: "message_flits", x_min: 16, x_max: 17 });
  assert.deepEqual(
    curve?.points.map(({ x, y, status }) => [x, y, status]),
    [
      [16, 18, "ok"],
      [17, 19, "ok"],
    ],
  );
  assert.match(plot(pair, { y: "mean_distance" }), /^<svg.*Mean distance/s);
  const { key, value, metric, achieved } = find(pair, { adjust: "message_flits", at_most: 10 });
  assert.deepEqual([key, value, metric, achieved], ["message_flits", 8, "latency", 10]);
});

test("simulate takes a seed, a precision and an effort", () => {
  const run = (options: Options) => simulate({ ...pair, load: 0.5 }, options).simulation;
  const cut = run({ seed: 3, precision: 0.0001, effort: 0.01 });
  assert.deepEqual([cut?.seed, cut?.ended], [3, "budget"]);
  assert.equal(run({ precision: 0.1 })?.ended, "precision");
});

test("bad input throws an InputError with its key and fixes", () => {
  assert.throws(
    () => solve({ ...pair, processors: 63 }),
    (error) => isInputError(error) && error.key === "processors" && error.fixes.some(({ set }) => set?.[1] === "64"),
  );
  assert.equal(isInputError(new Error("other")), false);
});

// All above is from the first release. The second release added what follows.

type Network<Scenario> = Extract<Scenario, { model: "queueing-network" }>;
type Row<Table> = Table extends (infer Cells)[] ? Cells : never;
type LostColumns<Table extends "classes" | "stations" | "demands"> = Lost<
  Row<Network<AddedScenarioKeys>[Table]>,
  Row<Network<Fabriq.Scenario>[Table]>
>;

export type AddedInputs = [
  Assignable<AddedScenarioKeys, Fabriq.Scenario>,
  Assignable<AddedViewKeys, Fabriq.View>,
  Assignable<LostFromScenario<AddedScenarioKeys>, never>,
  Assignable<LostColumns<"classes"> | LostColumns<"stations"> | LostColumns<"demands">, never>,
  Assignable<Lost<AddedViewKeys, Fabriq.View>, never>,
];

interface AddedToReport {
  accuracy?: Record<string, { exact: boolean; doubtful: boolean; typical_error: number | null }>;
  latency_distribution?: { start: number; width: number; shares: number[] };
}

export type AddedResults = [
  Assignable<Fabriq.Report, AddedToReport>,
  Assignable<Lost<AddedToReport, Fabriq.Report>, never>,
  Assignable<Fabriq.Breakdown["labels"], string[] | undefined>,
];

export type AddedFunctions = [
  Assignable<typeof solve, (scenario: AddedScenarioKeys) => AddedToReport>,
  Assignable<typeof simulate, (scenario: AddedScenarioKeys) => AddedToReport>,
  Assignable<typeof sweep, (scenario: AddedScenarioKeys, view: AddedViewKeys) => Curve[]>,
  Assignable<typeof plot, (scenario: AddedScenarioKeys, view: AddedViewKeys) => string>,
  Assignable<typeof find, (scenario: AddedScenarioKeys) => Finding>,
  Assignable<typeof link, (scenario: AddedScenarioKeys, view: AddedViewKeys) => string>,
];

// M/M/1 at half load holds a job for twice its service time.
const queue = { model: "queue", load: 0.5 } as const;

test("the second release's models take lists and tables", () => {
  assert.equal(solve(queue).metrics.latency, 2);
  const network = solve({
    model: "queueing-network",
    classes: [{ name: "jobs", kind: "open", arrival_rate: 0.25 }],
    stations: [{ name: "cpu" }],
    demands: [{ station: "cpu", class: "jobs", service_time: 2 }],
  });
  assert.equal(network.metrics.cpu_utilization, 0.5);
  // Two switches have one link between them, and each has one to its host.
  for (const shape of [[2], "2"]) assert.equal(solve({ model: "router", shape }).metrics.mean_hops, 3);
});

test("a report has its accuracy, labels and distribution of the latency", () => {
  const { exact, doubtful, typical_error } = solve(queue).accuracy?.latency ?? {};
  assert.deepEqual([exact, doubtful, typical_error], [true, false, null]);
  const byLink = solve({ model: "router", side: 2 }).breakdowns?.find(({ key }) => key === "load");
  assert.equal(typeof byLink?.labels?.[0], "string");
  const { start, width, shares } = simulate(queue, { effort: 0.01 }).latency_distribution ?? {};
  assert.deepEqual([typeof start, typeof width, typeof shares?.[0]], ["number", "number", "number"]);
});

test("sweep keeps the names and the order of its curves", () => {
  const measured = { points: [[0.5, 2]], point_names: ["lab"], point_counts: [1] };
  const sweeps: [Fabriq.Scenario, Fabriq.View, string[]][] = [
    [{ model: "wormhole" }, {}, ["Paper", "Paper, modified", "Refined (ours)"]],
    [{ model: "router", side: 2 }, {}, ["Latency"]],
    [{ model: "queueing-network" }, {}, ["Exact", "Bard-Schweitzer", "Linearizer"]],
    [queue, measured, ["Best", "Two-moment fit", "Measured: lab"]],
    [queue, { by: "servers", by_values: [2], y: ["latency", "wait"] }, ["Servers 2, Latency", "Servers 2, Wait"]],
  ];
  for (const [scenario, view, names] of sweeps) {
    const all = sweep(scenario, { ...view, steps: 1 }).map(({ name }) => name);
    const released = all.filter((name) => names.includes(name));
    assert.deepEqual(released, names);
  }
});
