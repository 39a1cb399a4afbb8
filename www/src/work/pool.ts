// Simulations, spread over a pool of workers.

import type { Report, Trial } from "../core/module.ts";
import type { Reply } from "./messages.ts";
import { type Hand, spawn } from "./spawn.ts";

export interface Job {
  trial: Trial;
  state: "waiting" | "running" | "done" | "failed";
  progress: number;
  /** Provisional while it runs. */
  report?: Report;
  failure?: string;
}

// One core is left for the page and its solver, and four of the largest runs would take the tab past 256 MB.
const WORKERS = Math.min(Math.max(navigator.hardwareConcurrency - 1 || 2, 2), 3);

export class Pool {
  jobs: Job[] = [];
  private readonly hands = new Map<Trial, Hand>();

  constructor(private readonly changed: () => void) {}

  /** Runs the trials that have no result yet. */
  run(trials: Trial[]): void {
    const same = (one: Trial, other: Trial) => one.site.curve === other.site.curve && one.site.x === other.site.x;
    const kept = this.jobs.filter((job) => job.state !== "failed");
    const fresh = trials.filter((trial) => !kept.some((job) => same(job.trial, trial)));
    this.set([...kept, ...fresh.map((trial): Job => ({ trial, state: "waiting", progress: 0 }))]);
  }

  /** Ends and forgets the jobs that `keep` turns down. */
  keep(keep: (job: Job) => boolean): void {
    const [kept, dropped] = [this.jobs.filter(keep), this.jobs.filter((job) => !keep(job))];
    for (const job of dropped) this.release(job.trial);
    if (dropped.length > 0) this.set(kept);
  }

  /** Ends all work, and keeps the results that are complete. */
  stop(): void {
    this.keep((job) => job.state === "done");
  }

  /** Has the runs stand back for a moment, so that the page follows a slider even on a small machine. */
  yield(): void {
    for (const hand of this.hands.values()) hand.send({ kind: "rest" });
  }

  private release(trial: Trial): void {
    // A new worker for each run also gives its memory back.
    this.hands.get(trial)?.stop();
    this.hands.delete(trial);
  }

  private set(jobs: Job[]): void {
    this.jobs = jobs.map((job) => {
      if (job.state !== "waiting" || this.hands.size >= WORKERS) return job;
      const hand = spawn((reply) => this.receive(job.trial, reply));
      hand.send({ kind: "simulate", draft: job.trial.draft });
      this.hands.set(job.trial, hand);
      return { ...job, state: "running" };
    });
    this.changed();
  }

  private receive(trial: Trial, reply: Reply): void {
    let news: Partial<Job> = {};
    if (reply.kind === "simulated") {
      news = { state: reply.isDone ? "done" : "running", progress: reply.progress, report: reply.report };
    } else if (reply.kind === "refused") {
      news = { state: "failed", progress: 1, failure: reply.message };
    } else if (reply.kind === "crashed") {
      news = { state: "failed", progress: 1, failure: `A simulation stopped unexpectedly (${reply.message}).` };
    }
    if (news.state !== "running") this.release(trial);
    this.set(this.jobs.map((job) => (job.trial === trial ? { ...job, ...news } : job)));
  }
}
