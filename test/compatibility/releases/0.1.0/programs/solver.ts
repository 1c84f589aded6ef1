import assert from "node:assert/strict";
import { inline } from "@stepbound/executor";
import {
  call,
  check,
  highs,
  InputError,
  type Method,
  Model,
  map,
  math,
  prepare,
  pslp,
  type Result,
  type Status,
  slpr,
  slqp,
  solve,
  startHandler,
  startTask,
  sum,
} from "@stepbound/solver";
import { field, near, wells } from "./shared.js";

const result: Result = await solve(field(), { case: "long", set: { "width.upper": 5 }, lp: await highs() });
near(result.objective, 50);
near(result.constraints.perimeter.marginal, 2.5);
near(result.variables.width.marginal, 5);
assert.deepEqual([result.model, result.sense, result.objectiveUnit], ["field", "maximize", "m2"]);
near((await solve(field(), { start: JSON.parse(JSON.stringify(result)) })).objective, 24);
near((await solve(field(), { start: { x: Float64Array.of(2, 2) } })).objective, 24);

const methods: Method[] = ["slqp", "map", "slpr", "pslp"];
for (const method of methods) near((await solve(field(), { method, gradients: "central" })).objective, 24);
for (const make of [slqp, map, slpr, pslp]) near((await solve(field(), { strategy: make() })).objective, 24);

// It stops compiling if a status is added.
const usable: Record<Status, boolean> = {
  optimal: true,
  infeasible: false,
  unbounded: false,
  "iteration-limit": false,
  "time-limit": false,
  aborted: false,
  stalled: false,
  failed: false,
};
assert.ok(usable[result.status]);
assert.equal((await solve(field(), { set: { fence: Infinity } })).status, "unbounded");
await assert.rejects(solve(field(), { set: { fense: 1 } }), InputError);

const batches = new Model("batches");
const count = batches.variable("count", { lower: 1, upper: 9, integer: true });
const size = batches.variable("size", { lower: 1, start: 1 });
batches.constraint("demand", count.times(size).atLeast(12));
batches.minimize(sum(count, call("pow", size, 2).over(4)));
near((await solve(batches)).objective, 6.25);

const reactor = new Model("reactor");
const { conversion } = reactor.simulator("reactor", {
  inputs: { hours: reactor.variable("hours", { lower: 0.1, upper: 10, start: 1 }), rate: 1 },
  outputs: ["conversion"],
  run: async ({ hours, rate }) => ({ conversion: 1 - Math.exp(-rate * hours) }),
});
reactor.maximize(math`100 * ${conversion} - 5 * hours`);
const simulated = await solve(reactor, { concurrency: 2 });
assert.equal(simulated.status, "optimal");
near(simulated.variables.hours.value, Math.log(20), 1e-4);

const executor = { ...inline(), inProcess: false };
const worker = { task: { ...startTask, setup: () => startHandler(wells(), { method: "slqp" }) }, shared: null };
near((await solve(wells(), { starts: 12, seed: 1, executor })).objective, -32);
near((await solve(wells(), { starts: 12, executor, worker })).objective, -32);

assert.equal(prepare(field(), { case: "long" }).rows.upper[0], 30);
const diagnosis = await check(field(), { set: { "length.start": 20 }, gradients: "auto" });
assert.deepEqual([diagnosis.variables.count, diagnosis.derivatives?.wrong], [2, []]);
assert.deepEqual(diagnosis.start.violations, [{ name: "perimeter", amount: 22 }]);
