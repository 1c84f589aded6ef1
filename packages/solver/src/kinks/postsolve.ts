// Takes points and solutions between the user's problem and a rewriting of it.

import type { ConflictingLimit, Solution, WarmStart } from "@stepbound/core";
import type { Problem } from "@stepbound/model";
import type { KinkedModel, Reading, Rewriting } from "@stepbound/reformulate";

const ROUNDING = 16 * Number.EPSILON;
/** A point that no solve has found feasible counts as such only if it is this far inside the tolerance. */
const UNVERIFIED_SHARE = 1e-3;

export const violationOf = ({ rows }: Problem, i: number, value: number): number =>
  Math.max(rows.lower[i] - value, value - rows.upper[i], 0);

/** The rows and then the objective, as the user's own problem computes them. */
export function ownValues({ algebra, functions }: KinkedModel, { inputs }: Reading): Float64Array {
  const values = new Float64Array(functions.length);
  values[functions.length - 1] = algebra.evaluator.evaluate(inputs, values);
  return values;
}

export function infeasibilityAt(model: KinkedModel, at: Reading, rows: Float64Array = ownValues(model, at)): number {
  const relative = (i: number): number =>
    violationOf(model.problem, i, rows[i]) / Math.max(1, at.magnitudeOf(model.functions[i]) || 0);
  const largest = model.problem.rows.lower.reduce((most, _, i) => Math.max(most, relative(i)), 0);
  return Number.isNaN(largest) ? Infinity : largest;
}

export function startFor(rewriting: Rewriting, at: Reading, marginals: Float64Array | undefined): WarmStart {
  const x = rewriting.pointFor(at);
  return marginals ? { x, rowMarginals: rewriting.problem.rows.lower.map((_, i) => marginals[i] ?? 0) } : { x };
}

function ownLimits(problem: Problem, conflict: readonly ConflictingLimit[]): ConflictingLimit[] {
  const indexOf = ({ names }: Problem["rows"]) => new Map(names.map((name, k) => [name, k]));
  const indexes = { variables: indexOf(problem.variables), rows: indexOf(problem.rows) };
  return conflict.filter(({ kind, name, side, limit }) => {
    const of = kind === "variable" ? "variables" : "rows";
    return problem[of][side][indexes[of].get(name) ?? -1] === limit;
  });
}

/** A solution of `rewriting` in the user's terms, with the values that the user's problem has at `at`. */
export function toUser(
  model: KinkedModel,
  rewriting: Rewriting,
  found: Solution,
  at: Reading,
  tolerance: number,
): Solution {
  const { problem } = model;
  const { variables } = problem;
  const { basis, conflict, ...rest } = found;
  const own = ownValues(model, at);
  const rows = own.slice(0, -1);
  const keepsRow = (value: number, i: number): boolean => {
    const size = at.magnitudeOf(model.functions[i]) || 0;
    const allowed = (found.feasible ? 1 : UNVERIFIED_SHARE) * tolerance * Math.min(1, size);
    const accepted = found.feasible ? violationOf(problem, i, found.rows[i]) : 0;
    return violationOf(problem, i, value) <= Math.max(allowed, accepted) + ROUNDING * size;
  };
  const x = at.inputs.slice(0, variables.names.length);
  const isWhole = found.feasible || !variables.integer?.includes(1);
  // A kink's border is no limit of the user's, so its marginal is not shown.
  const variableMarginals = x.map((_, j) => {
    const marginal = found.variableMarginals[j];
    const side = marginal > 0 === (problem.sense === "minimize") ? "lower" : "upper";
    const isOwn = rewriting.problem.variables[side][j] === variables[side][j];
    return isOwn ? marginal : 0;
  });
  return {
    ...rest,
    feasible: isWhole && own.every(Number.isFinite) && rows.every(keepsRow),
    objective: own[rows.length],
    infeasibility: infeasibilityAt(model, at, rows),
    ...(conflict && { conflict: ownLimits(problem, conflict) }),
    x,
    rows,
    rowMarginals: found.rowMarginals.slice(0, rows.length),
    variableMarginals,
  };
}
