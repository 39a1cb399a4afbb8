// Run by scripts/check-packages.sh, in a project that has installed the package.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { find, isInputError, link, plot, simulate, solve, sweep } from "fabriq";

// Two processors are three channels apart, so an unblocked worm of 16 flits takes 18 cycles.
const pair = { model: "hypercube", processors: 2, load: 0 };

test("every function answers", () => {
  assert.equal(solve(pair).metrics.latency, 18);
  assert.deepEqual(solve(link(pair)), solve(pair));
  const [curve] = sweep(link(pair), { x: "message_flits", x_max: 3 });
  assert.deepEqual(
    curve.points.map(({ y }) => y),
    [3, 4, 5],
  );
  assert.match(plot(pair), /^<svg/);
  assert.equal(find(pair, { adjust: "message_flits", at_most: 10 }).value, 8);
  // An M/D/1 queue at half load adds half a service time.
  assert.ok(Math.abs(simulate({ ...pair, load: 0.5 }, { seed: 3 }).metrics.latency - 26) < 0.3);
});

test("bad input throws an InputError", () => {
  assert.throws(
    () => solve({ ...pair, processors: 63 }),
    (error) => isInputError(error) && error.key === "processors",
  );
  assert.throws(() => solve({ model: "delta", target_latency: Number.NaN }), /target_latency must be/);
});

test("the command serves the page", async (context) => {
  const server = spawn("node_modules/.bin/fabriq-page", ["--port", "0"]);
  context.after(() => server.kill());
  const [address] = /http\S+/.exec(await once(server.stdout, "data"));
  const [script] = /assets\/index[^"]*\.js/.exec(await (await fetch(address)).text());
  assert.match((await fetch(address + script)).headers.get("content-type"), /javascript/);
});
