import { alkylation } from "@stepbound/alkylation";
import { glpk } from "@stepbound/lp-glpk";
import { highs } from "@stepbound/lp-highs";
import { prepare } from "@stepbound/solver";
import { expect } from "vitest";

export const plant = alkylation().compile();
export const backends = [await highs(), await glpk()];

/** Ipopt's optima of the thesis's eight cases, good to a relative 1e-6. They agree with its MINOS results. */
export const optima = {
  base: 56846.81,
  C1: 59945.883,
  C2: 53270.911,
  D: 56934.276,
  E: 56421.774,
  F: 9817.1724,
  G: 84714.827,
  H: 56757.564,
};

export function relativeError(actual, expected) {
  return Math.abs(actual - expected) / Math.abs(expected);
}

/** Evaluates the plant afresh at the result's point, so as not to take the solver's word for it. */
export async function expectFeasible(result, variant) {
  const problem = prepare(plant, variant);
  const { variables, rows } = problem;
  const x = Float64Array.from(variables.names, (name) => result.variables[name].value);
  const values = new Float64Array(rows.names.length);
  expect(relativeError(await problem.evaluate(x, values), result.objective)).toBeLessThan(1e-12);
  expect(variables.names.filter((_, j) => !(x[j] >= variables.lower[j] && x[j] <= variables.upper[j]))).toEqual([]);

  // A violation counts against the row's largest term: how much the row moves as a variable does, in proportion.
  const sizes = values.map(() => 1);
  const moved = values.slice();
  for (let j = 0; j < x.length; j++) {
    await problem.evaluate(x.with(j, x[j] * (1 + 1e-7)), moved);
    for (let i = 0; i < sizes.length; i++) sizes[i] = Math.max(sizes[i], Math.abs(moved[i] - values[i]) / 1e-7);
  }
  const isViolated = (_, i) => !(Math.max(rows.lower[i] - values[i], values[i] - rows.upper[i]) <= 1e-6 * sizes[i]);
  expect(rows.names.filter(isViolated)).toEqual([]);
  expect(result.feasible).toBe(true);
}
