// Geometric scaling (Curtis and Reid, 1972): sizes sⱼ at which the terms |Jᵢⱼ|·sⱼ of each row are alike, by least squares
// in their logarithms.
import type { Problem } from "@stepbound/model";
import type { Point } from "../evaluation/evaluator.js";

/** Most models are written in units that suit them, so evidence within this factor of 1 is read as 1. */
export const BENEFIT_OF_DOUBT = 10;
const LOG_BENEFIT_OF_DOUBT = Math.log(BENEFIT_OF_DOUBT);
/** A size beyond this, or under its inverse, comes from rounding noise in a derivative or from a bound that means "none". */
export const BELIEVABLE = 1e10;
const LOG_BELIEVABLE = Math.log(BELIEVABLE);
/** Each sweep carries known sizes one row further. */
const SWEEPS = 12;

/** The logarithm of each magnitude, and NaN for 0. */
function logarithms(values: Float64Array): Float64Array {
  const logs = new Float64Array(values.length);
  for (let k = 0; k < logs.length; k++) logs[k] = values[k] === 0 ? Number.NaN : Math.log(Math.abs(values[k]));
  return logs;
}

/** Gathers each row's estimates of its variables' sizes. It is a class with short methods, which V8 optimizes early. */
class Estimates {
  /** All in logarithms. */
  readonly sizes: Float64Array;
  readonly sums: Float64Array;
  readonly weights: Float64Array;
  private readonly slopes: Float64Array;
  private readonly problem: Problem;
  private readonly point: Point;
  private readonly known: Float64Array;

  constructor(problem: Problem, point: Point, known: Float64Array) {
    this.problem = problem;
    this.point = point;
    this.known = known;
    this.slopes = logarithms(point.jacobian);
    this.sizes = logarithms(known);
    this.sums = new Float64Array(known.length);
    this.weights = new Float64Array(known.length);
  }

  hasUnknown(i: number): boolean {
    const { starts, columns } = this.problem.sparsity;
    for (let k = starts[i]; k < starts[i + 1]; k++) if (this.known[columns[k]] === 0) return true;
    return false;
  }

  /** With `isLate`, a limit that holds may count. With `isLast`, the known sizes are estimated too. */
  addRow(i: number, isLate: boolean, isLast: boolean): void {
    const { slopes, sizes, known, sums, weights } = this;
    const { sparsity, rows, variables } = this.problem;
    const { starts, columns } = sparsity;
    const { jacobian } = this.point;
    let total = 0;
    let count = 0;
    let anchored = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const term = slopes[k] + sizes[columns[k]];
      if (Number.isNaN(term)) continue;
      anchored = Math.max(anchored, Math.abs(jacobian[k]) * known[columns[k]]);
      total += term;
      count++;
    }
    // The way to the row's limit is one more term, unless it is only the small difference of larger ones. A limit that
    // holds may be set far too wide, so it is the last thing to go by.
    const above = this.point.rows[i] - rows.lower[i];
    const below = rows.upper[i] - this.point.rows[i];
    const gap = Math.min(Math.abs(above), Math.abs(below));
    const isEvidence = Math.min(above, below) < 0 || (isLate && count === 0);
    if (gap > anchored && isEvidence) {
      total += Math.log(gap);
      count++;
    }
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = columns[k];
      const isKnown = known[j] > 0;
      if (isKnown && !isLast) continue;
      const own = slopes[k] + sizes[j];
      const isCounted = !Number.isNaN(own);
      const others = isCounted ? count - 1 : count;
      const estimate = (isCounted ? total - own : total) / others - slopes[k];
      if (others === 0 || !(Math.abs(estimate) < LOG_BELIEVABLE)) continue;
      // A derivative that is not constant may just happen to be small here, so it cannot show that a variable is large.
      const ceiling = rows.linear[i] | variables.linear[j] ? Infinity : LOG_BENEFIT_OF_DOUBT;
      // A long sum says little about any one of its terms.
      sums[j] += Math.min(estimate, Math.max(ceiling, isKnown ? sizes[j] : ceiling)) / count;
      weights[j] += 1 / count;
    }
  }

  /** Gives each unknown size the mean of its estimates, and says whether any changed. */
  average(): boolean {
    const { sizes, known, sums, weights } = this;
    let hasChanged = false;
    for (let j = 0; j < sizes.length; j++) {
      if (known[j] > 0 || weights[j] === 0) continue;
      const size = sums[j] / weights[j];
      hasChanged ||= size !== sizes[j];
      sizes[j] = size;
    }
    return hasChanged;
  }
}

/**
 * The size of each variable at which its terms are like the others in its rows, on a logarithmic average,
 * given the `known` sizes and 0 for the rest. It follows the variables' units whatever the rows' are.
 * NaN where the rows say nothing.
 */
export function balancedSizes(problem: Problem, point: Point, known: Float64Array): Float64Array {
  const estimates = new Estimates(problem, point, known);
  const { sizes, sums, weights } = estimates;
  const rowCount = point.rows.length;
  const open: number[] = [];
  for (let i = 0; i < rowCount; i++) if (estimates.hasUnknown(i)) open.push(i);
  const hasUnknowns = known.includes(0);
  let isSettled = !hasUnknowns;
  for (let sweep = 0; sweep < SWEEPS - 1 && !isSettled; sweep++) {
    const isLate = sweep >= SWEEPS / 2;
    for (let k = 0; k < open.length; k++) estimates.addRow(open[k], isLate, false);
    isSettled = !estimates.average() && isLate;
    sums.fill(0);
    weights.fill(0);
  }
  for (let i = 0; i < rowCount; i++) estimates.addRow(i, hasUnknowns, true);
  estimates.average();
  for (let j = 0; j < sizes.length; j++) sizes[j] = Math.exp(known[j] > 0 ? sums[j] / weights[j] : sizes[j]);
  return sizes;
}
