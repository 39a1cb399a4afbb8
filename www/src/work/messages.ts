// What the page and its workers say to each other.

import type { Animation, Answer, Chart, Draft, Outcome, Report } from "../core/module.ts";

export type Request =
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "rest" }
  | { kind: "solve"; id: number; draft: Draft }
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
  | { kind: "goalSolved"; id: number; outcome: Outcome | null }
  | { kind: "simulated"; progress: number; report: Report; isDone: boolean }
  | { kind: "animated"; animation: Animation }
  | { kind: "refused"; message: string }
  | { kind: "crashed"; message: string };
