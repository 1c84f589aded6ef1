import { expect, test } from "vitest";
import { toResult, toWarmStart } from "../src/result.js";

const numbers = (...values) => Float64Array.from(values);
const problem = {
  name: "named",
  sense: "minimize",
  variables: { names: ["__proto__", "b"], lower: numbers(0, -Infinity), upper: numbers(1, 5), start: numbers(0.5, 4) },
  rows: { names: ["r"], lower: numbers(2), upper: numbers(2) },
};
const solution = {
  status: "optimal",
  x: numbers(1, 3),
  rows: numbers(2),
  rowMarginals: numbers(7),
  variableMarginals: numbers(-2, 0),
  basis: Uint8Array.of(2, 1, 0),
};

test("a result names each value and the limit it sits at", () => {
  const { variables, constraints } = toResult(problem, solution);
  expect(Object.entries(variables)).toEqual([
    ["__proto__", { value: 1, marginal: -2, lower: 0, upper: 1, binding: "upper" }],
    ["b", { value: 3, marginal: 0, upper: 5 }],
  ]);
  expect(constraints.r.binding).toBe("fixed");
});

test("a saved result starts a problem by name, and what it lacks starts as the problem says", () => {
  const saved = JSON.parse(JSON.stringify(toResult(problem, solution)));
  const renamed = { ...problem, variables: { ...problem.variables, names: ["__proto__", "c"] } };
  expect(toWarmStart(renamed, saved)).toEqual({ x: numbers(1, 4), rowMarginals: numbers(7), basis: solution.basis });
});
