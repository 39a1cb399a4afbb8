// What the page and its workers say to each other.

import type { Animation, Answer, Chart, Diagram, Draft, Fix, Outcome, Report } from "../core/module.ts";

/** What is wanted of a question besides its answer and its chart. */
export interface Wishes {
  picture: boolean;
  /** Every point of the chart, however long that takes. */
  allPoints: boolean;
}

export type Request =
  | { kind: "start"; module: WebAssembly.Module; isWhole: boolean }
  | { kind: "rest" }
  | { kind: "solve"; id: number; draft: Draft; wishes: Wishes }
  | { kind: "stopGoal"; id: number }
  | { kind: "simulate" | "animate"; draft: Draft };

/** What is new about a question. */
export interface Progress {
  kind: "progress";
  id: number;
  answer: Answer | null;
  chart: Chart | null;
  /** Whether the chart has all its points. */
  isDrawn: boolean;
}

export type Reply =
  | { kind: "taken"; id: number }
  | Progress
  | { kind: "pictured"; id: number; diagram: Diagram | null }
  | { kind: "searching"; id: number; progress: number }
  | { kind: "goalSolved"; id: number; outcome: Outcome | null }
  | { kind: "simulated"; progress: number; report: Report; isDone: boolean }
  | { kind: "animated"; animation: Animation }
  | { kind: "refused"; message: string; fixes: Fix[] }
  | { kind: "crashed"; message: string };
