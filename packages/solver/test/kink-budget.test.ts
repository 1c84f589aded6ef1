import { optimize } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { Model, math } from "@stepbound/model";
import { analyseKinks } from "@stepbound/reformulate";
import { expect, test } from "vitest";
import { Budget } from "../src/kinks/budget.js";

/** Reads a kinked model with a simulator at its start, and takes its derivatives there. */
async function linearized(abortAt = Infinity) {
  const stopper = new AbortController();
  let calls = 0;
  const model = new Model("stairs");
  const x = [0, 1, 2, 3].map((j) => model.variable(`x${j}`, { lower: 0, upper: 9, start: 0.5 }));
  const run = ({ x }) => {
    if (++calls === abortAt) stopper.abort();
    return { y: x.reduce((total, value) => total + value ** 2, 0) };
  };
  const { y } = model.simulator("unit", { inputs: { x }, outputs: ["y"], run });
  model.minimize(math`${y} + ceil(${x[0]})`);
  const kinked = analyseKinks(model.compile());
  const budget = new Budget({ signal: stopper.signal }, differentiate, optimize);
  const slopes = await budget.slopes(kinked, await budget.read(kinked, kinked.problem.variables.start));
  return { slopes, calls, evaluations: budget.evaluations };
}

test("the calls that linearize a kinked model are counted", async () => {
  const { slopes, calls, evaluations } = await linearized();
  expect([...slopes.values()]).toEqual([new Array(4).fill(expect.closeTo(1, 6))]);
  expect([calls, evaluations]).toEqual([9, { functions: 9, gradients: 1 }]);
});

test("an abort ends them between two calls", async () => {
  expect(await linearized(3)).toMatchObject({ slopes: undefined, calls: 3 });
});
