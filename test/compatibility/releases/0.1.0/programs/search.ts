import assert from "node:assert/strict";
import { inline } from "@stepbound/executor";
import { differentiate } from "@stepbound/gradients";
import { highs } from "@stepbound/lp-highs";
import { type SearchEvent, type StartTask, search, startHandler } from "@stepbound/search";
import { slqp } from "@stepbound/strategy-slqp";
import { near, wells } from "./shared.js";

const problem = differentiate(wells().compile());
const method = { lp: await highs(), strategy: slqp() };
const task: StartTask<null> = { name: "wells", url: import.meta.url, setup: () => startHandler(problem, method) };
const events: SearchEvent[] = [];

const best = await search(problem, {
  ...method,
  starts: 12,
  seed: 7,
  executor: { ...inline(), inProcess: false },
  worker: { task, shared: null },
  onProgress: (event) => events.push(event),
});
near(best.objective, -32);
assert.deepEqual([best.search?.starts, best.search?.seed], [12, 7]);
assert.deepEqual(
  best.search?.optima.map(({ objective }) => Math.round(objective)),
  [-32, -5],
);
assert.equal(events.at(-1)?.done, 12);
assert.ok(events.some(({ improved, history }) => improved && history.length > 0));
