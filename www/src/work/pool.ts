// Simulations, spread over a pool of workers.

import type { Report, SimulationRequest } from "../core/module.ts";
import type { Reply } from "./messages.ts";
import { spawn, type WorkerHandle } from "./spawn.ts";

export interface Job {
  request: SimulationRequest;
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
  private readonly workers = new Map<SimulationRequest, WorkerHandle>();

  constructor(private readonly changed: () => void) {}

  /** Runs the requests that have no result yet. */
  run(requests: SimulationRequest[]): void {
    const same = (one: SimulationRequest, other: SimulationRequest) =>
      one.point.curve === other.point.curve && one.point.x === other.point.x;
    const kept = this.jobs.filter((job) => job.state !== "failed");
    const fresh = requests.filter((request) => !kept.some((job) => same(job.request, request)));
    this.set([...kept, ...fresh.map((request): Job => ({ request, state: "waiting", progress: 0 }))]);
  }

  /** Ends and forgets the jobs that `keep` turns down. */
  keep(keep: (job: Job) => boolean): void {
    const [kept, dropped] = [this.jobs.filter(keep), this.jobs.filter((job) => !keep(job))];
    for (const job of dropped) this.release(job.request);
    if (dropped.length > 0) this.set(kept);
  }

  /** Ends all work, and keeps the results that are complete. */
  stop(): void {
    this.keep((job) => job.state === "done");
  }

  /** Pauses the runs for a moment, so that the page follows a slider even on a small machine. */
  yield(): void {
    for (const worker of this.workers.values()) worker.send({ kind: "rest" });
  }

  private release(request: SimulationRequest): void {
    // A new worker for each run also gives its memory back.
    this.workers.get(request)?.stop();
    this.workers.delete(request);
  }

  private set(jobs: Job[]): void {
    this.jobs = jobs.map((job) => {
      if (job.state !== "waiting" || this.workers.size >= WORKERS) return job;
      const worker = spawn((reply) => this.receive(job.request, reply));
      worker.send({ kind: "simulate", draft: job.request.draft });
      this.workers.set(job.request, worker);
      return { ...job, state: "running" };
    });
    this.changed();
  }

  private receive(request: SimulationRequest, reply: Reply): void {
    let news: Partial<Job> = {};
    if (reply.kind === "simulated") {
      news = { state: reply.isDone ? "done" : "running", progress: reply.progress, report: reply.report };
    } else if (reply.kind === "refused") {
      news = { state: "failed", progress: 1, failure: reply.message };
    } else if (reply.kind === "crashed") {
      news = { state: "failed", progress: 1, failure: `A simulation stopped unexpectedly (${reply.message}).` };
    }
    if (news.state !== "running") this.release(request);
    this.set(this.jobs.map((job) => (job.request === request ? { ...job, ...news } : job)));
  }
}
