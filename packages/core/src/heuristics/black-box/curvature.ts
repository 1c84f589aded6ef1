// The Hessian of every function, by forward differences of gradients (Nocedal and Wright, section 8.1):
//
//   H·eⱼ ≈ (∇f(x + h·eⱼ) − ∇f(x)) / h,   with h twice the step that the noise has given the gradient.

import type { Roughness } from "@stepbound/model";
import { clamp } from "../../evaluation/domain.js";
import type { Point } from "../../evaluation/evaluator.js";
import { type Context, MOST_VARIABLES, SHORT_STEP } from "./context.js";

/** Function `f` has the term `value · d[j] · d[k]`. The objective is the function after the rows. */
export interface SecondOrderTerm {
  readonly f: number;
  readonly j: number;
  readonly k: number;
  readonly value: number;
}

/** The second-order expansion of every function about a point. */
export interface Expansion {
  readonly point: Point;
  readonly terms: readonly SecondOrderTerm[];
}

const LONGEST_STEP = 0.25;
/** Curvature costs a gradient for each variable. It is not measured if that would take more calls than this. */
const MOST_CALLS = 8000;

/** The step h for each variable, in sizes. A gradient's step is about its function's noise over its own error. */
export function differenceSteps({ problem, sizes, roughness }: Context): Float64Array {
  const { objective, rows, gradient, jacobian } = roughness as Roughness;
  const { starts, columns } = problem.sparsity;
  const steps = gradient.map((error) => (error > 0 ? objective / error : 0));
  rows.forEach((noise, i) => {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (jacobian[k] > 0) steps[columns[k]] = Math.max(steps[columns[k]], noise / jacobian[k]);
    }
  });
  return steps.map((step, j) => clamp((2 * step) / sizes[j] || 0, SHORT_STEP, LONGEST_STEP));
}

export const curvedVariables = ({ free, problem }: Context): number[] =>
  free.filter((j) => !problem.variables.linear[j]);

export async function measureCurvature(
  context: Context,
  point: Point,
  steps: Float64Array = differenceSteps(context),
  mostCalls: number = MOST_CALLS,
): Promise<SecondOrderTerm[] | undefined> {
  const { problem, evaluator, sizes } = context;
  const { lower, upper, linear } = problem.variables;
  const { starts, columns } = problem.sparsity;
  const isCurved = (j: number): boolean => !linear[j] && lower[j] < upper[j];
  const curved = curvedVariables(context);
  if (curved.length > MOST_VARIABLES) return undefined;
  const terms: SecondOrderTerm[] = [];
  for (const j of curved) {
    const calls = evaluator.counts().functions;
    const move = steps[j] * sizes[j] * context.inward(point.x, j);
    const moved = async (by: number): Promise<Point | undefined> => {
      const values = await context.valuesNear(point.x.with(j, point.x[j] + by));
      return values && values.x[j] !== point.x[j] ? evaluator.derivatives(values) : undefined;
    };
    const near = (await moved(move)) ?? (await moved(-move));
    if (!near || (evaluator.counts().functions - calls) * curved.length > mostCalls) return undefined;
    const add = (f: number, k: number, change: number): void => {
      if (change !== 0 && isCurved(k)) terms.push({ f, j, k, value: change / (near.x[j] - point.x[j]) / 2 });
    };
    for (const k of curved) add(point.rows.length, k, near.gradient[k] - point.gradient[k]);
    for (let i = 0; i < point.rows.length; i++) {
      if (problem.rows.linear[i] || !columns.subarray(starts[i], starts[i + 1]).includes(j)) continue;
      for (let at = starts[i]; at < starts[i + 1]; at++) add(i, columns[at], near.jacobian[at] - point.jacobian[at]);
    }
  }
  return terms;
}
