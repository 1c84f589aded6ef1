// The merit function is exact if each weight is above its row's multiplier. After Powell (1978):
//
//   wᵢ ← max(1.5·|λᵢ|, wᵢ / 2).
//
// One weight for all rows would reject good steps for the curvature of rows that hardly matter.
import type { Linearization } from "@stepbound/core";
import { largest } from "../algebra.js";
import type { Prediction } from "../quadratic-model.js";
import { violationReduction } from "./l1-merit.js";

const MARGIN = 1.5;
/** Weights fall slowly, against cycling. */
const DECAY = 0.5;
/** No row weighs less than this share of the heaviest, or than the floor. */
const LIGHTEST_SHARE = 0.01;
const FLOOR = 1e-4;
/** The objective may rise by at most this share of the fall in weighted violation. */
export const SHARE_FOR_OBJECTIVE = 0.7;
const LARGEST_RAISE = 1e3;

export function meritWeights(
  old: Float64Array,
  at: Linearization,
  estimates: Float64Array[],
  ceiling: number,
): Float64Array {
  const weights = new Float64Array(old.length);
  for (let i = 0; i < weights.length; i++) {
    let weight = DECAY * old[i];
    for (const multipliers of estimates) weight = Math.max(weight, MARGIN * Math.abs(multipliers[i]));
    weights[i] = Math.min(weight, ceiling);
  }
  const floor = Math.max(LIGHTEST_SHARE * largest(weights), at.objectiveWeight === 0 ? LIGHTEST_SHARE : FLOOR);
  for (let i = 0; i < weights.length; i++) weights[i] = Math.max(weights[i], floor);
  return weights;
}

/** Raises the weights until a step toward feasibility has a positive predicted reduction (Nocedal and Wright, 18.36). */
export function weightsForDescent(weights: Float64Array, at: Linearization, step: Prediction): Float64Array {
  const makesProgress = at.violation - step.violation > 1e-10 * largest(step.step) + 1e-14;
  const raise = step.objectiveChange / (SHARE_FOR_OBJECTIVE * violationReduction(at, step.rowChange, weights));
  if (!(makesProgress && step.objectiveChange > 0 && raise > 1)) return weights;
  return weights.map((weight) => weight * Math.min(raise, LARGEST_RAISE));
}
