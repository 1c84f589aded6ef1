import assert from "node:assert/strict";
import { type IterationEvent, optimize, type Result, type Solution, toResult, toWarmStart } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { highs } from "@stepbound/lp-highs";
import { adjust } from "@stepbound/model";
import { slqp } from "@stepbound/strategy-slqp";
import { field, hyperbola, near } from "./shared.js";

const problem = differentiate(hyperbola);
const method = { lp: await highs(), strategy: slqp() };
const events: IterationEvent[] = [];
const solution: Solution = await optimize(problem, {
  ...method,
  thorough: true,
  timeLimit: 60,
  onIteration: (event) => events.push(event),
});
assert.deepEqual(
  events.map(({ iteration }) => iteration),
  [...Array(solution.iterations + 1).keys()],
);
near(solution.x[0], 4);
near(solution.rows[0], 4);
near(solution.rowMarginals[0], 1);
near(solution.variableMarginals[0], 0);

const result: Result = toResult(problem, solution);
assert.deepEqual([result.status, result.formatVersion, result.constraints.area.binding], ["optimal", 1, "fixed"]);
const again = await optimize(problem, { ...method, start: toWarmStart(problem, result) });
assert.ok(again.status === "optimal" && again.iterations <= 1);

assert.equal((await optimize(problem, { ...method, maxIterations: 1 })).status, "iteration-limit");
assert.equal((await optimize(problem, { ...method, signal: AbortSignal.abort() })).status, "aborted");

const cramped = differentiate(adjust(field().compile(), { "length.lower": 12 }));
const { status, conflict = [] } = await optimize(cramped, { ...method, explain: true });
assert.equal(status, "infeasible");
const length = conflict.find(({ name }) => name === "length");
assert.deepEqual([length?.kind, length?.side, length?.limit], ["variable", "lower", 12]);
near(length?.move, -2);
