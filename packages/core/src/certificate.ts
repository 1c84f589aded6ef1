import type { Problem } from "@stepbound/model";
import type { Point } from "./evaluator.js";
import type { Scale } from "./strategy.js";

/** What `feasible` and `optimal` promise. */
export const FEASIBILITY_TOLERANCE = 1e-6;
export const OPTIMALITY_TOLERANCE = 1e-5;

/** Slopes below this share of the objective's value are worth too little to tell from its rounding. */
const WORTH = 1e-3;
/** Huge multipliers that cancel must not hide a slope, so their terms count only as far as they bring rounding. */
const CANCELLING_TERMS = 1e-4;
/** Nor may a prohibitive cost on a variable at its bound hide the slopes of the others. */
const PINNED_SLOPES = 1e-5;

/** A point measured two ways: in the model's own units, and in scaled ones, where units make no difference. */
export interface Feasibility {
  /** Each row's largest term, or 1. */
  readonly rowSizes: Float64Array;
  /** The largest violation, relative to `rowSizes`. */
  readonly infeasibility: number;
  /** The worse of the two measures. */
  readonly error: number;
}

export function measureFeasibility(problem: Problem, point: Point, rowUnits: Float64Array): Feasibility {
  const { starts, columns } = problem.sparsity;
  const { lower, upper } = problem.rows;
  const rowSizes = new Float64Array(lower.length);
  let infeasibility = 0;
  let error = 0;
  for (let i = 0; i < lower.length; i++) {
    let size = 1;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      size = Math.max(size, Math.abs(point.jacobian[k] * point.x[columns[k]]));
    }
    rowSizes[i] = size;
    const violation = Math.max(lower[i] - point.rows[i], point.rows[i] - upper[i], 0);
    infeasibility = Math.max(infeasibility, violation / size);
    // A row cannot be met more closely than its own value is rounded.
    error = Math.max(error, violation / Math.max(rowUnits[i], 1e-6 * Math.abs(point.rows[i])));
  }
  return { rowSizes, infeasibility, error: Math.max(error, infeasibility) };
}

/** How far a point and its marginals are from the first-order conditions. */
export interface Stationarity {
  readonly rowMarginals: Float64Array;
  readonly variableMarginals: Float64Array;
  /** Each unexplained slope against its own terms, or against 1. */
  readonly absoluteError: number;
  /** The most that an unexplained slope or a slack limit could gain over one scaled unit, in the objective's units. */
  readonly gain: number;
  /** What `gain` is to be compared with: the same for the objective's own slopes. */
  readonly size: number;
}

/** `estimates` are marginals in the model's sense and units. Those of rows that are off their limits are dropped.
 * `rounding` is how much of each slope may be put down to the rounding of the point. */
export function measureStationarity(
  problem: Problem,
  point: Point,
  scale: Scale,
  rowSizes: Float64Array,
  estimates: Float64Array,
  rounding?: Float64Array,
): Stationarity {
  const { starts, columns } = problem.sparsity;
  const { variables, rows } = problem;
  const sense = problem.sense === "maximize" ? -1 : 1;
  const rowMarginals = new Float64Array(estimates.length);
  const reduced = point.gradient.slice();
  const terms = new Float64Array(reduced.length);
  let absoluteError = 0;
  let gain = 0;
  let size = 0;

  for (let i = 0; i < estimates.length; i++) {
    const marginal = estimates[i];
    const room = sense * marginal > 0 ? point.rows[i] - rows.lower[i] : rows.upper[i] - point.rows[i];
    const slack = rows.lower[i] === rows.upper[i] ? 0 : room / Math.min(rowSizes[i], scale.rows[i]);
    if (!Number.isFinite(marginal) || marginal === 0 || slack > FEASIBILITY_TOLERANCE) continue;
    rowMarginals[i] = marginal;
    absoluteError = Math.max(absoluteError, Math.min(slack, Math.abs(marginal)));
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const term = point.jacobian[k] * marginal;
      reduced[columns[k]] -= term;
      terms[columns[k]] = Math.max(terms[columns[k]], Math.abs(term));
    }
  }

  const variableMarginals = new Float64Array(reduced.length);
  for (let j = 0; j < reduced.length; j++) {
    const value = point.x[j];
    const unit = scale.variables[j];
    const slope = Math.abs(point.gradient[j]);
    const residual = Math.max(Math.abs(reduced[j]) - (rounding?.[j] ?? 0), 0);
    const room = sense * reduced[j] > 0 ? value - variables.lower[j] : variables.upper[j] - value;
    const magnitude = Math.max(1, Math.abs(value));
    const slack = room / Math.min(magnitude, unit);
    const ownTerms = Math.max(1, (WORTH * Math.abs(point.objective)) / magnitude, slope, terms[j]);
    absoluteError = Math.max(absoluteError, Math.min(residual / ownTerms, slack));
    if (variables.lower[j] === variables.upper[j]) variableMarginals[j] = reduced[j];
    else if (slack <= FEASIBILITY_TOLERANCE) {
      variableMarginals[j] = reduced[j];
      size = Math.max(size, Math.max(slope - residual, PINNED_SLOPES * slope) * unit);
    } else {
      size = Math.max(size, slope * unit);
      gain = Math.max(gain, (residual - OPTIMALITY_TOLERANCE * CANCELLING_TERMS * terms[j]) * unit);
    }
  }
  return { rowMarginals, variableMarginals, absoluteError, gain, size };
}
