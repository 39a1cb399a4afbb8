// A draft, and all that follows from it. The calculator has one, and so has each figure of a lesson.

import { useEffect, useLayoutEffect, useMemo, useReducer } from "preact/hooks";
import { loaded } from "../core/loading.ts";
import type { Diagram, InputError, Outcome, Saturation } from "../core/module.ts";
import { type Answer, type Chart, type Draft, type Edit, edited, formOf, type PageForm } from "../core/module.ts";
import { useWhole } from "../core/useWhole.ts";
import { Solver } from "./solver.ts";

/** How an edit joins the history: as a step, as a step that chose a model or from a menu, as part of a drag or of typing in a field, or not at all. */
export type Gesture = "step" | "choice" | "quiet" | { continues: string };

export interface CalculatorState {
  /** What the user has typed. */
  draft: Draft;
  form: PageForm;
  /** How the draft came about. */
  lastEdit: Gesture;
  /** The draft that `chart` was solved for. */
  charted: Draft | undefined;
  answer: Answer | undefined;
  chart: Chart | undefined;
  /** The picture of the network, if that was asked for. That of a refused input may show the fault. */
  diagram: Diagram | undefined;
  /** The answer that refused the input, if solving it did. */
  refusal: Answer | undefined;
  /** Every problem with the input. */
  problems: InputError[];
  outcome: Outcome | undefined;
  isSolvingGoal: boolean;
  /** How far the search for the goal is, from 0 to 1, if it is a long one. */
  search: number | "stopped" | undefined;
  /** Whether what is shown is older than the input. */
  isBusy: boolean;
  /** Whether the results are of something else, because the input has a problem. */
  isOutdated: boolean;
  isRefining: boolean;
  /** Why pictures, goals, simulations and files are not to be had, if the whole module did not load. */
  loadFailure: string | undefined;
  workerError: { message: string; isFinal: boolean } | undefined;
  apply(edit: Edit, gesture?: Gesture): void;
  /** Sets keys. An empty text or `null` removes one. */
  set(changes: Record<string, string | null>, gesture?: Gesture): void;
  slide(key: string, position: number): void;
  drawAllPoints(): void;
  stopGoal(): void;
  searchAgain(): void;
}

interface Store {
  draft: Draft;
  solver: Solver;
  gesture: Gesture;
  /** What is solved instead of a draft that the solver refused, so that no chart is blank. */
  fallback?: { refused: Draft; refusal: Answer; draft: Draft; isWhole: boolean };
  saturation: Saturation | null;
}

interface Options {
  /** Called with the new link after each edit. */
  changed?: ((link: string, gesture: Gesture) => void) | undefined;
  /** Whether the network's picture is wanted with each answer. */
  hasPicture?: boolean;
}

/** `link` gives only the initial draft. */
export function useCalculator(link: string, { changed, hasPicture = false }: Options = {}): CalculatorState {
  const [, render] = useReducer<number, void>((count) => count + 1, 0);
  // Later links arrive as edits.
  const store = useMemo<Store>(
    () => ({
      draft: edited([], { open: link }),
      solver: new Solver(render, { picture: hasPicture, allPoints: false }),
      gesture: "quiet",
      saturation: null,
    }),
    [],
  );
  const { draft, solver } = store;
  const { latest, answer, chart, isDrawn, diagram, outcome, workerError } = solver.solved;
  const found = answer?.value.saturation ?? null;
  // Keeping the same object spares the form while only the load moves.
  if (JSON.stringify(found) !== JSON.stringify(store.saturation)) store.saturation = found;
  const { saturation } = store;
  const form = useMemo(() => formOf(draft, saturation), [draft, saturation, loaded.isWhole]);

  // Only a new draft is sent to the solver, and not a new form for the same draft.
  const question = useMemo(() => form.stand_in ?? draft, [draft]);
  const hasChart = chart?.draft.some(([key, text]) => key === "model" && text === form.model.name) === true;
  if (latest?.draft === question && latest.value.problem && !hasChart && store.fallback?.refused !== question) {
    store.fallback = {
      refused: question,
      refusal: latest.value,
      draft: [["model", form.model.name]],
      isWhole: loaded.isWhole,
    };
  }
  const fallback = store.fallback?.refused === question ? store.fallback : undefined;
  // Only the whole module draws the fault, so it is asked again what the first module refused.
  const standIn = fallback?.isWhole === loaded.isWhole || !hasChart ? fallback?.draft : undefined;
  // While the input has a problem, the last good results stay.
  const asked = form.is_valid || !hasChart ? (standIn ?? question) : undefined;
  // The whole module does not share the line with the first result.
  const whole = useWhole(latest !== undefined || workerError !== undefined);
  useMemo(() => solver.upgrade(), [solver, whole.isWhole]);
  // Asking before the page is rendered lets the worker solve meanwhile.
  useMemo(() => asked && solver.ask(asked), [asked, solver]);
  useEffect(() => () => solver.stop(), [solver]);
  useLayoutEffect(() => changed?.(form.link, store.gesture), [draft]);

  const refused = latest?.draft === draft && latest.value.problem ? latest.value : undefined;
  const refusal = form.is_valid ? (refused ?? fallback?.refusal) : undefined;
  const hasFailed = workerError !== undefined && workerError.draft === asked && workerError.value.isFinal;
  const isAnswered = latest?.draft === asked && (chart?.draft === asked || isDrawn === true);
  const isGoalOpen = form.is_valid && !refusal && !hasFailed && outcome?.draft !== draft;
  const search = isGoalOpen && solver.solved.search?.draft === draft ? solver.solved.search.value : undefined;
  const apply = (edit: Edit, gesture: Gesture = "step") => {
    store.draft = edited(store.draft, edit);
    store.gesture = gesture;
    render();
  };
  return {
    draft,
    form,
    lastEdit: store.gesture,
    charted: chart?.draft,
    answer: answer?.value,
    chart: chart?.value,
    diagram: refusal ? (refusal.diagram ?? undefined) : diagram,
    refusal,
    problems: refusal?.problem ? [refusal.problem] : form.problems,
    outcome: search === undefined ? (outcome?.value ?? undefined) : undefined,
    isSolvingGoal: isGoalOpen && search !== "stopped",
    search,
    isBusy: asked !== undefined && !isAnswered && !hasFailed,
    isOutdated: !form.is_valid || refusal !== undefined || hasFailed,
    loadFailure: whole.failure,
    isRefining: isDrawn === false && !hasFailed,
    workerError: workerError?.draft === asked ? workerError?.value : undefined,
    apply,
    set: (changes, gesture) =>
      apply({ set: Object.entries(changes).map(([key, text]) => [key, text || null]) }, gesture),
    drawAllPoints: () => solver.drawAllPoints(),
    stopGoal: () => solver.stopGoal(),
    searchAgain: () => solver.askAgain(),
    slide: (key, position) => apply({ slide: { key, position, saturation } }, { continues: `slide ${key}` }),
  };
}
