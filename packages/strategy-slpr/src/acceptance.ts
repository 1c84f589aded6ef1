import type { Linearization, Trial } from "@stepbound/core";

const EPSILON = 0.5;

/** β must exceed the multiplier; the more it does, the more good steps it rejects. */
const MARGIN = 1.1;
/** These keep a row in the merit when its multiplier is zero, and when all are. */
const LEAST_SHARE = 0.01;
const LEAST_BETA = 1e-6;

/** Whether sinf < ε · Σ (1 + |rhs|), summed over the rows that the trial point violates. */
export function isNearlyFeasible(
  limits: { lower: Float64Array; upper: Float64Array },
  at: Linearization,
  trial: Trial,
): boolean {
  let allowance = 0;
  for (const [i, change] of trial.rowChange.entries()) {
    if (change < at.rowLower[i]) allowance += 1 + Math.abs(limits.lower[i]) / at.scale.rows[i];
    if (change > at.rowUpper[i]) allowance += 1 + Math.abs(limits.upper[i]) / at.scale.rows[i];
  }
  return trial.feasible || trial.violation < EPSILON * allowance;
}

/**
 * A β for each row, just above its multiplier: the least for which f + β · sinf has its minimum where the problem does.
 * One β for all would overcharge the cheap rows for their curvature, and the method would crawl.
 */
export function betasFor(multipliers: Float64Array): Float64Array {
  const betas = multipliers.map((multiplier) => MARGIN * Math.abs(multiplier));
  const least = LEAST_SHARE * betas.reduce((largest, beta) => Math.max(largest, beta), LEAST_BETA);
  return betas.map((beta) => Math.max(beta, least));
}

/** How much the trial point changes f + β · sinf. */
export function meritChange(at: Linearization, trial: Trial, betas: Float64Array): number {
  const violation = (i: number, change: number): number =>
    Math.max(at.rowLower[i] - change, change - at.rowUpper[i], 0);
  return betas.reduce(
    (sum, beta, i) => sum + beta * (violation(i, trial.rowChange[i]) - violation(i, 0)),
    trial.objective - at.objective,
  );
}
