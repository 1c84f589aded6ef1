import { optimize, toResult } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { glpk } from "@stepbound/lp-glpk";
import { highs } from "@stepbound/lp-highs";
import { Model, math } from "@stepbound/model";
import { slqp } from "@stepbound/strategy-slqp";

export const lp = await highs();

export const backends = [
  ["HiGHS", { lp }],
  ["GLPK", { lp: await glpk() }],
];
export const setups = [...backends, ["central differences", { lp, gradients: "central" }]];

/** A problem from text: variables by name, an objective such as `max x * y`, and constraints by name. */
export function problemOf(variables, objective, constraints = {}) {
  const model = new Model("test");
  for (const [name, options] of Object.entries(variables)) model.variable(name, options);
  for (const [name, text] of Object.entries(constraints)) model.constraint(name, math(text));
  if (objective) model[objective.startsWith("max") ? "maximize" : "minimize"](math(objective.slice(4)));
  return model.compile();
}

export async function run(problem, { gradients, ...options } = {}) {
  return toResult(problem, await optimize(differentiate(problem, { gradients }), { lp, strategy: slqp(), ...options }));
}

/** The problem as opaque code, with a record of where it and its derivatives were asked for. */
export function watched(problem) {
  const exact = differentiate(problem);
  const calls = { values: [], derivatives: [] };
  const { name, sense, variables, rows, sparsity } = problem;
  const opaque = {
    name,
    sense,
    variables,
    rows,
    sparsity,
    evaluate(x, values) {
      calls.values.push([...x]);
      return exact.evaluate(x, values);
    },
    derivatives(x, gradient, jacobian) {
      calls.derivatives.push([...x]);
      return exact.derivatives(x, gradient, jacobian);
    },
  };
  const outside = () =>
    [...calls.values, ...calls.derivatives].filter((x) =>
      x.some((value, j) => !(value >= variables.lower[j] && value <= variables.upper[j])),
    );
  return { problem: opaque, calls, outside };
}

export const valuesOf = ({ variables }) => Object.values(variables).map(({ value }) => value);

export const sleep = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

/** Takes a few dozen iterations, all of them feasible. */
export const valley = problemOf({ x: { start: -1.2 }, y: { start: 1 } }, "min 100 * (y - x^2)^2 + (1 - x)^2", {
  disc: "x^2 + y^2 <= 9",
});

/** Infeasible: the line is √2 · 1.5 from the centre of a disc of radius 1. */
export const apart = problemOf({ x: { start: 0.3 }, y: {} }, "min x", { disc: "x^2 + y^2 <= 1", line: "x + y >= 3" });
