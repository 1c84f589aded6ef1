// Typical sizes by geometric scaling (Curtis and Reid, 1972): sizes sⱼ at which the terms |Jᵢⱼ|·sⱼ of each row are alike,
// by least squares in their logarithms.
import type { DifferentiableProblem, Problem } from "@stepbound/model";
import { clamp } from "../evaluation/domain.js";
import type { Point } from "../evaluation/evaluator.js";

/** Most models are written in units that suit them, so evidence within this factor of 1 is read as 1. */
const BENEFIT_OF_DOUBT = 10;
const LOG_BENEFIT_OF_DOUBT = Math.log(BENEFIT_OF_DOUBT);
/** A size beyond this, or under its inverse, comes from rounding noise in a derivative or from a bound that means "none". */
const BELIEVABLE = 1e10;
const LOG_BELIEVABLE = Math.log(BELIEVABLE);
/** The same for a size that rests on one differenced gradient, whose error is 1e-10 of the function at best. */
const BELIEVABLE_OF_DIFFERENCES = 1e7;
/** A start below this is what an earlier solve left of 0. */
const ROUNDED_ZERO = 1e-9;
/** Each sweep carries known sizes one row further. */
const SWEEPS = 12;

function isBelievable(size: number): boolean {
  return size > 1 / BELIEVABLE && size < BELIEVABLE;
}

function hasUnknown({ sparsity: { starts, columns } }: Problem, row: number, known: Float64Array): boolean {
  for (let k = starts[row]; k < starts[row + 1]; k++) if (known[columns[k]] === 0) return true;
  return false;
}

/**
 * The size of each variable at which its terms are like the others in its rows, on a logarithmic average,
 * given the `known` sizes and 0 for the rest. It follows the variables' units whatever the rows' are.
 * NaN where the rows say nothing.
 */
function balancedSizes(problem: Problem, point: Point, known: Float64Array): Float64Array {
  const { starts, columns } = problem.sparsity;
  const { lower, upper } = problem.rows;
  const slopes = point.jacobian.map((slope) => (slope === 0 ? Number.NaN : Math.log(Math.abs(slope))));
  const sizes = known.map((size) => (size > 0 ? Math.log(size) : Number.NaN));
  const sums = new Float64Array(known.length);
  const weights = new Float64Array(known.length);
  const allRows = [...lower.keys()];
  const openRows = allRows.filter((i) => hasUnknown(problem, i, known));
  const lastSweep = known.includes(0) ? SWEEPS - 1 : 0;
  for (let sweep = 0; sweep <= lastSweep; sweep++) {
    sums.fill(0);
    weights.fill(0);
    for (const i of sweep < lastSweep ? openRows : allRows) {
      let total = 0;
      let count = 0;
      let anchored = 0;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const term = slopes[k] + sizes[columns[k]];
        if (Number.isNaN(term)) continue;
        anchored = Math.max(anchored, Math.abs(point.jacobian[k]) * known[columns[k]]);
        total += term;
        count++;
      }
      // The way to the row's limit is one more term, unless it is only the small difference of larger ones. A limit that
      // holds may be set far too wide, so it is the last thing to go by.
      const gap = Math.min(Math.abs(point.rows[i] - lower[i]), Math.abs(upper[i] - point.rows[i]));
      const isViolated = point.rows[i] < lower[i] || point.rows[i] > upper[i];
      if (gap > anchored && (isViolated || (count === 0 && sweep >= SWEEPS / 2))) {
        total += Math.log(gap);
        count++;
      }
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = columns[k];
        if (sweep < lastSweep && known[j] > 0) continue;
        const own = slopes[k] + sizes[j];
        const estimate =
          (Number.isNaN(own) ? total / count : count > 1 ? (total - own) / (count - 1) : Number.NaN) - slopes[k];
        if (!(Math.abs(estimate) < LOG_BELIEVABLE)) continue;
        // A derivative that is not constant may just happen to be small here, so it cannot show that a variable is large.
        const ceiling = problem.rows.linear[i] || problem.variables.linear[j] ? Infinity : LOG_BENEFIT_OF_DOUBT;
        // A long sum says little about any one of its terms.
        sums[j] += Math.min(estimate, known[j] > 0 ? Math.max(ceiling, sizes[j]) : ceiling) / count;
        weights[j] += 1 / count;
      }
    }
    for (let j = 0; j < sizes.length; j++) if (known[j] === 0 && weights[j] > 0) sizes[j] = sums[j] / weights[j];
  }
  return sums.map((sum, j) => Math.exp(known[j] > 0 ? sum / weights[j] : sizes[j]));
}

/** The size of a term of the objective. Where it is 0 in every way, the derivatives can only be compared with each other. */
function objectiveTerm({ objective, gradient, x }: Point): number {
  const size = gradient.reduce((most, slope, j) => Math.max(most, Math.abs(slope * x[j])), Math.abs(objective));
  const slopes = gradient.filter((slope) => slope !== 0);
  return size || Math.exp(slopes.reduce((sum, slope) => sum + Math.log(Math.abs(slope)), 0) / slopes.length);
}

function fromEvidence(size: number): number {
  return clamp(1, size / BENEFIT_OF_DOUBT, size * BENEFIT_OF_DOUBT);
}

/**
 * The typical size of each variable, below which its scale does not follow it. It comes from the variable's start, its
 * bounds and the terms beside it, and is 1 where these say nothing.
 */
export function typicalSizes(problem: Problem & Partial<DifferentiableProblem>, start: Point): Float64Array {
  const { lower, upper } = problem.variables;
  const { gradient } = start;
  const x = start.x.map((value) => (Math.abs(value) < ROUNDED_ZERO ? 0 : value));
  const inRows = balancedSizes(problem, start, x.map(Math.abs));
  const term = objectiveTerm(start);
  const error = problem.differenceEvaluations ? term / BELIEVABLE_OF_DIFFERENCES : 0;
  return x.map((value, j) => {
    const inObjective = Math.abs(gradient[j]) > error ? term / Math.abs(gradient[j]) : Infinity;
    const move = Math.min(inRows[j] || inObjective || Infinity, upper[j] - lower[j]);
    if (value === 0) return isBelievable(move) ? fromEvidence(move) : 1;
    // A tiny start often only keeps a logarithm defined, so the terms beside it may lift it as far as 1.
    return fromEvidence(Math.max(Math.abs(value), isBelievable(move) ? Math.min(move, 1) : 0));
  });
}

/** Lowers toward 1 the large sizes that the rows no longer bear out, as when a far start has been left behind. */
export function forgetLargeSizes(problem: Problem, point: Point, typical: Float64Array): void {
  if (typical.every((size) => size <= 1)) return;
  const known = typical.map((size, j) => {
    const value = Math.abs(point.x[j]);
    return value > 1e-3 * size ? value : size < 1 ? size : 0;
  });
  balancedSizes(problem, point, known).forEach((size, j) => {
    if (typical[j] > 1 && size > 0) typical[j] = clamp(fromEvidence(size), 1, typical[j]);
  });
}
