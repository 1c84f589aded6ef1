import type { Linearization, Trial } from "@stepbound/core";

const EPSILON = 0.5;

/** The weight on the violation must exceed every multiplier; the more it does, the more good steps it rejects. */
const MARGIN = 1.1;
/** Keeps the violation in the merit when every multiplier is zero. */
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

/** The least β for which f + β · sinf has its minimum where the problem does, with a margin. */
export function betaFor(multipliers: Float64Array): number {
  return multipliers.reduce((beta, multiplier) => Math.max(beta, MARGIN * Math.abs(multiplier)), LEAST_BETA);
}
