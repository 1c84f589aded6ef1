// The size below which a variable's scale does not follow its value.
import type { DifferentiableProblem, Problem } from "@stepbound/model";
import { clamp } from "../evaluation/domain.js";
import type { Point } from "../evaluation/evaluator.js";
import { BELIEVABLE, BENEFIT_OF_DOUBT, balancedSizes } from "./geometric-scaling.js";

/** The largest believable size that rests on one differenced gradient, whose error is 1e-10 of the function at best. */
const BELIEVABLE_OF_DIFFERENCES = 1e7;
/** A start below this is what an earlier solve left of 0. */
const ROUNDED_ZERO = 1e-9;

function isBelievable(size: number): boolean {
  return size > 1 / BELIEVABLE && size < BELIEVABLE;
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
