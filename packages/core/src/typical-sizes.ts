import type { Problem } from "@stepbound/model";
import { clamp } from "./domain.js";
import type { Point } from "./evaluator.js";

/** Most models are written in units that suit them, so evidence within this factor of 1 is read as 1. */
const BENEFIT_OF_DOUBT = 10;
/** A size beyond this, or under its inverse, comes from rounding noise in a slope or from a bound that means "none". */
const BELIEVABLE = 1e10;
/** Each pass carries known sizes one row further. */
const PASSES = 30;

/**
 * For each variable, the move that changes one of its rows by as much as the row's other terms: a size that follows
 * the variable's units whatever the row's are. Infinity where no row says anything.
 */
function leverage(problem: Problem, point: Point, sizes: Float64Array): Float64Array {
  const { starts, columns } = problem.sparsity;
  const { lower, upper } = problem.rows;
  const moves = new Float64Array(sizes.length).fill(Infinity);
  for (let i = 0; i < lower.length; i++) {
    const value = point.rows[i];
    const gap = Math.min(Math.abs(value - lower[i]), Math.abs(upper[i] - value));
    if (gap === Infinity) continue;
    let largest = gap;
    let second = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const term = Math.abs(point.jacobian[k]) * sizes[columns[k]];
      second = Math.max(second, Math.min(largest, term));
      largest = Math.max(largest, term);
    }
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = columns[k];
      const slope = Math.abs(point.jacobian[k]);
      const move = (slope * sizes[j] === largest ? second : largest) / slope;
      if (move > 1 / BELIEVABLE && move < moves[j]) moves[j] = move;
    }
  }
  return moves;
}

/** The same measure with the objective as the row. */
function objectiveLeverage({ objective, gradient, x }: Point): (j: number) => number {
  let size = Math.abs(objective);
  for (let j = 0; j < x.length; j++) size = Math.max(size, Math.abs(gradient[j] * x[j]));
  return (j) => (size > 0 ? size / Math.abs(gradient[j]) : Infinity);
}

/**
 * Fills in the typical size of each variable that has none yet (0), from its value, its bounds and its leverage.
 * A variable about which the point says nothing stays at 0.
 */
export function learnTypicalSizes(problem: Problem, point: Point, typical: Float64Array): void {
  if (!typical.includes(0)) return;
  const { lower, upper } = problem.variables;
  const sizes = point.x.map((value, j) => Math.max(Math.abs(value), typical[j]));
  const inObjective = objectiveLeverage(point);
  const settle = (j: number, evidence: number): void => {
    sizes[j] = evidence;
    typical[j] = clamp(1, evidence / BENEFIT_OF_DOUBT, evidence * BENEFIT_OF_DOUBT);
  };

  for (let pass = 0, learning = true; learning && pass < PASSES; pass++) {
    learning = false;
    const inRows = leverage(problem, point, sizes);
    for (let j = 0; j < typical.length; j++) {
      if (typical[j] > 0) continue;
      const range = upper[j] - lower[j];
      const move = Math.min(inRows[j] < Infinity ? inRows[j] : inObjective(j), range);
      // A tiny start often only keeps a logarithm defined, so leverage may lift it as far as 1.
      const value = Math.abs(point.x[j]);
      const evidence = value > 0 ? Math.max(value, move < Infinity ? Math.min(move, 1) : 0) : move;
      if (range === 0) typical[j] = value || 1;
      else if (evidence > 1 / BELIEVABLE && (value > 0 || evidence < BELIEVABLE)) settle(j, evidence);
      else continue;
      learning = true;
    }
  }
}

/** Lowers large typical sizes that the rows no longer bear out, as when a far start has been left behind. */
export function forgetLargeSizes(problem: Problem, point: Point, typical: Float64Array, sizes: Float64Array): void {
  if (!typical.some((size) => size > 1)) return;
  const inRows = leverage(problem, point, sizes);
  for (let j = 0; j < typical.length; j++) {
    if (typical[j] > 1) typical[j] = clamp(BENEFIT_OF_DOUBT * inRows[j], 1, typical[j]);
  }
}
