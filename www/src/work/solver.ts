// The page's side of the solving worker. The newest question wins.

import { loaded } from "../core/loading.ts";
import type { Answer, Chart, Diagram, Draft, Outcome } from "../core/module.ts";
import type { Progress, Reply, Wishes } from "./messages.ts";
import { spawn, type WorkerHandle } from "./spawn.ts";

/** A worker that takes longer than this to notice a new question is replaced. */
const STUCK_MS = 600;

/** Something solved, and the draft that it was solved for. */
export interface For<T> {
  draft: Draft;
  value: T;
}

export interface Solved {
  /** The latest answer, which may be a refusal. */
  latest?: For<Answer>;
  /** The latest answer that has results. */
  answer?: For<Answer>;
  chart?: For<Chart>;
  isDrawn?: boolean;
  diagram?: Diagram;
  outcome?: For<Outcome | null>;
  /** How far a long search for the goal is, from 0 to 1. */
  search?: For<number | "stopped"> | undefined;
  /** What happened to the worker, and whether trying again did not help. */
  workerError?: For<{ message: string; isFinal: boolean }>;
}

export class Solver {
  solved: Solved = {};
  private worker: WorkerHandle | undefined;
  private hasReplied = false;
  private isWhole = false;
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private id = 0;
  /** The questions that may still be answered. */
  private readonly asked = new Map<number, Draft>();

  constructor(
    private readonly changed: () => void,
    private readonly wishes: Wishes,
  ) {}

  /** Solves the latest question again, and every later one, without leaving out points. */
  drawAllPoints(): void {
    this.wishes.allPoints = true;
    this.askAgain();
  }

  askAgain(): void {
    const draft = this.asked.get(this.id);
    if (draft) this.asked.set(++this.id, draft);
    this.send();
    this.update({ search: undefined });
  }

  stopGoal(): void {
    const draft = this.asked.get(this.id);
    this.worker?.send({ kind: "stopGoal", id: this.id });
    if (draft) this.update({ search: { draft, value: "stopped" } });
  }

  ask(draft: Draft): void {
    if (this.asked.get(this.id) === draft) return;
    this.asked.set(++this.id, draft);
    // A worker that is still starting is not stuck.
    if (this.hasReplied) this.watchdog ??= setTimeout(() => this.restart(), STUCK_MS);
    this.send();
  }

  /** Moves to the whole module, which also gives the picture, the derivation and the goal. */
  upgrade(): void {
    if (this.worker && !this.isWhole) this.restart();
  }

  stop(): void {
    this.worker?.stop();
    this.worker = undefined;
    this.hasReplied = false;
    this.clearWatchdog();
  }

  private clearWatchdog(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }

  private send(): void {
    const draft = this.asked.get(this.id);
    if (!this.worker) this.isWhole = loaded.isWhole;
    this.worker ??= spawn((reply) => this.receive(reply));
    if (draft) this.worker.send({ kind: "solve", id: this.id, draft, wishes: this.wishes });
  }

  private restart(): void {
    this.stop();
    this.send();
  }

  private receive(reply: Reply): void {
    this.hasReplied = true;
    const draft = this.asked.get("id" in reply ? reply.id : this.id);
    if (!draft) return;
    if (reply.kind === "taken") {
      this.clearWatchdog();
      if (reply.id < this.id) this.watchdog = setTimeout(() => this.restart(), STUCK_MS);
    } else if (reply.kind === "progress") {
      this.progress(reply, draft);
    } else if (reply.kind === "pictured") {
      if (reply.diagram) this.update({ diagram: reply.diagram });
    } else if (reply.kind === "searching") {
      const { search } = this.solved;
      const isStopped = search?.draft === draft && search.value === "stopped";
      if (!isStopped) this.update({ search: { draft, value: reply.progress } });
    } else if (reply.kind === "goalSolved") {
      // Without a goal, this would only render the page again.
      if (reply.outcome || this.solved.outcome?.value) this.update({ outcome: { draft, value: reply.outcome } });
    } else if (reply.kind === "crashed") {
      const isFinal = this.solved.workerError?.draft === draft;
      this.update({ workerError: { draft, value: { message: reply.message, isFinal } } });
      this.stop();
      if (!isFinal) this.send();
    }
  }

  private progress({ id, answer, chart, isDrawn }: Progress, draft: Draft): void {
    for (const older of this.asked.keys()) if (older < id) this.asked.delete(older);
    const news: Solved = { isDrawn: isDrawn && this.isWhole };
    if (answer) news.latest = { draft, value: answer };
    if (answer && !answer.problem) news.answer = news.latest;
    if (chart) news.chart = { draft, value: chart };
    this.update(news);
  }

  private update(news: Solved): void {
    this.solved = { ...this.solved, ...news };
    this.changed();
  }
}
