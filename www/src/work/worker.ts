// A worker: it solves the newest question that it has been sent, or runs simulations.

import { Session as FirstSession, initSync as startFirst } from "../../first/fabriq.js";
import { animationOf, type Draft, type InputError, initSync, Session, Simulation } from "../../pkg/fabriq.js";
import { messageOf } from "../core/text.ts";
import type { Reply, Request, Wishes } from "./messages.ts";

/** How long to work before showing what there is and looking for a newer question. */
const SLICE_MS = 90;
/** A chart that has taken this long goes out once it looks final, and its other points follow. */
const HASTE_MS = 2;
/** After this, a chart stops getting finer. */
const PATIENCE_MS = 4000;
/** How often a simulation says how far it is, and how long it rests when the input changes. */
const REPORT_MS = 250;
const REST_MS = 200;

let restUntil = 0;
let session: Session | FirstSession;
let newest = 0;
/** The question whose goal is no longer wanted. */
let stopped = 0;

function send(reply: Reply): void {
  postMessage(reply);
}

/** Lets the messages that are waiting arrive. A timer would take 4 ms. */
function yieldToEvents(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Repeats `step` for a slice of time, or until there is enough to show, and says whether it has finished. */
function work(step: () => boolean, since: number, isEnough = () => false): boolean {
  while (!step()) {
    if (performance.now() - since > SLICE_MS || isEnough()) return false;
  }
  return true;
}

async function solve(id: number, draft: Draft, wishes: Wishes): Promise<void> {
  newest = id;
  send({ kind: "taken", id });
  await yieldToEvents();
  const start = performance.now();
  let answer = id === newest ? session.ask(draft) : null;
  let isDrawn = false;
  const answered = performance.now();
  const isEnough = () => answer !== null && performance.now() - answered > HASTE_MS && session.looksFinal();
  for (let since = start; id === newest && !isDrawn; since = performance.now()) {
    // A slow answer goes out before the chart is begun.
    if (performance.now() - since < SLICE_MS) isDrawn = work(() => session.advance(), since, isEnough);
    if (!wishes.allPoints && performance.now() - start > PATIENCE_MS) session.cutShort();
    send({ kind: "progress", id, answer, chart: session.chart(), isDrawn });
    await yieldToEvents();
    // The picture follows the first sight of the chart, unless a newer question has come.
    if (answer && wishes.picture && id === newest) send({ kind: "pictured", id, diagram: session.picture() });
    answer = null;
  }
  if (session instanceof Session) await solveGoal(session, id);
}

async function solveGoal(session: Session, id: number): Promise<void> {
  while (id === newest && id !== stopped) {
    if (work(() => session.advanceGoal(), performance.now())) {
      return send({ kind: "goalSolved", id, outcome: session.solveGoal() });
    }
    send({ kind: "searching", id, progress: session.goalProgress() });
    await yieldToEvents();
  }
}

async function simulate(draft: Draft): Promise<void> {
  const simulation = new Simulation(draft);
  let reportedAt = performance.now();
  for (let isDone = false; !isDone; ) {
    isDone = simulation.advance();
    await yieldToEvents();
    while (performance.now() < restUntil) await new Promise((resolve) => setTimeout(resolve, REST_MS / 4));
    if (!isDone && performance.now() - reportedAt < REPORT_MS) continue;
    send({ kind: "simulated", progress: simulation.progress(), report: simulation.report(), isDone });
    reportedAt = performance.now();
  }
  simulation.free();
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    if (data.kind === "start") {
      (data.isWhole ? initSync : startFirst)({ module: data.module });
      session = data.isWhole ? new Session() : new FirstSession();
    } else if (data.kind === "solve") {
      await solve(data.id, data.draft, data.wishes);
    } else if (data.kind === "stopGoal") {
      stopped = data.id;
    } else if (data.kind === "animate") {
      send({ kind: "animated", animation: animationOf(data.draft) });
    } else if (data.kind === "simulate") {
      await simulate(data.draft);
    } else {
      restUntil = performance.now() + REST_MS;
    }
  } catch (error) {
    const isRefusal = error instanceof Error && error.name === "InputError";
    const message = messageOf(error);
    send(
      isRefusal
        ? { kind: "refused", message, fixes: (error as Error & InputError).fixes }
        : { kind: "crashed", message },
    );
  }
});
