// The solver's typed API. The entry points for Node and for browsers load the module first.

import * as core from "../www/pkg/fabriq.js";

export type { Breakdown, Finding, Fix, Report, Run, Status } from "../www/pkg/fabriq.js";

/** A model and its parameters. Any that is left out has its default. */
export type Scenario = core.ScenarioKeys;

/** What to chart. */
export type View = core.ViewKeys;

/** What to solve for. */
export type Goal = core.GoalKeys;

/** What every function throws for input that cannot be used. The message names the cause and the remedy. */
export interface InputError extends Error {
  name: "InputError";
  /** The key at fault, if one is. */
  key: string | null;
  fixes: core.Fix[];
}

export interface SimulationOptions {
  /** The same seed gives the same numbers everywhere. It is 1 unless a link gives one. */
  seed?: number;
  /** The run ends once the headline metric's 95% interval is within this share of it. 0.005 by default. */
  precision?: number;
  /** The work budget, as a multiple of the usual few seconds. */
  effort?: number;
}

/** A metric against a parameter. `y` is null where there is no answer. */
export interface Curve {
  name: string;
  points: { x: number; y: number | null; status: core.Status }[];
}

/** A trap is a fault of ours, and is thrown. The next call gets a sound instance. */
function guarded<Given extends unknown[], Result>(call: (...given: Given) => Result, ...given: Given): Result {
  try {
    return call(...given);
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) core.restart();
    throw error;
  }
}

function toText(input: object | string, more: object = {}): string {
  // JSON would turn NaN into null, which reads as "left out".
  const keepOdd = (_: string, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  if (typeof input !== "string") return JSON.stringify({ ...input, ...more }, keepOdd);
  const text = (value: unknown) =>
    encodeURIComponent(typeof value === "object" ? JSON.stringify(value, keepOdd) : String(value));
  const pairs = Object.entries(more).filter(([, value]) => value !== undefined);
  return [guarded(core.link, input), ...pairs.map(([key, value]) => `${key}=${text(value)}`)].join("&");
}

/** Solves a scenario, which may also be given as a link or as JSON text. */
export function solve(scenario: Scenario | string): core.Report {
  return guarded(core.solve, toText(scenario));
}

/** Simulates a scenario. This takes up to a few seconds, so in a browser call it from a worker. */
export function simulate(
  scenario: Scenario | string,
  { seed, precision, effort }: SimulationOptions = {},
): core.Report {
  return guarded(core.simulate, toText(scenario, seed === undefined ? {} : { seed }), precision, effort);
}

/** Solves at even steps along one parameter. */
export function sweep(scenario: Scenario | string, view: View = {}): Curve[] {
  const { curves } = guarded(core.sweep, toText(scenario, view));
  return curves.map(({ name, points }) => ({ name, points: points.map(({ x, y, status }) => ({ x, y, status })) }));
}

/** The chart as the text of an SVG file. */
export function plot(scenario: Scenario | string, view: View = {}): string {
  return guarded(core.plot, toText(scenario, view));
}

/** Solves for the value of one parameter that meets a target. */
export function find(scenario: Scenario | string, goal: Goal = {}): core.Finding {
  return guarded(core.find, toText(scenario, goal));
}

/** The fragment, from `#` on, that opens a scenario and its chart on the page. */
export function link(scenario: Scenario | string, view: View = {}): string {
  return guarded(core.link, toText(scenario, view));
}

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}
