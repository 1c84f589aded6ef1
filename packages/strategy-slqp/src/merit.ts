import type { Linearization } from "@stepbound/core";
import { dot, largest } from "./algebra.js";
import { type Forecast, forecast, type LocalModel } from "./local-model.js";
import { P } from "./tune.js";

/** How much the rows' violations fall with `rowChange`, each at its weight. */
export function violationDecrease(
  { rowLower, rowUpper }: Linearization,
  rowChange: Float64Array,
  weights: Float64Array,
): number {
  let decrease = 0;
  for (let i = 0; i < weights.length; i++) {
    const after = Math.max(rowLower[i] - rowChange[i], rowChange[i] - rowUpper[i], 0);
    decrease += weights[i] * (Math.max(rowLower[i], -rowUpper[i], 0) - after);
  }
  return decrease;
}

/** The fall in merit, objective + weights · violations, that the model promises. */
export function promisedDecrease(
  at: Linearization,
  { objectiveChange, rowChange }: Forecast,
  weights: Float64Array,
): number {
  return violationDecrease(at, rowChange, weights) - objectiveChange;
}

/**
 * Weighs each row a little above its multipliers, which is what mending a violation of it would cost (Powell, 1978).
 * One weight for all would reject good steps for bending rows that hardly matter. Weights fall slowly, against cycling.
 */
export function meritWeights(
  old: Float64Array,
  at: Linearization,
  step: Forecast,
  estimates: Float64Array[],
  ceiling: number,
  mayRaise = true,
): Float64Array {
  const weights = old.map((weight) => P("WD", 0.5) * weight);
  const margin = P("WM", 1.5);
  for (const multipliers of estimates) {
    for (let i = 0; i < weights.length; i++) weights[i] = Math.max(weights[i], margin * Math.abs(multipliers[i]));
  }
  const floor = Math.max(
    P("FL", 0.01) * Math.min(largest(weights), ceiling, P("FLCAP", 1e99)),
    at.objectiveWeight === 0 ? P("FLR", 0.01) : 1e-4,
  );
  for (let i = 0; i < weights.length; i++) weights[i] = Math.min(Math.max(weights[i], floor), ceiling);
  if (!mayRaise || at.violation - step.violation <= 1e-10 * largest(step.step) + 1e-14) return weights;
  const factor = step.objectiveChange / (0.7 * violationDecrease(at, step.rowChange, weights));
  return factor > 1 && step.objectiveChange > 0 ? weights.map((weight) => weight * Math.min(factor, 1e3)) : weights;
}

/**
 * The best point of the model on the way along `full`. For the LP's step this is the Cauchy point, and doing nearly as
 * well as it is what makes the method converge.
 */
export function bestAlong(model: LocalModel, full: Forecast, weights: Float64Array): Forecast {
  const slope = dot(model.at.gradient, full.step);
  const bend = full.objectiveChange - slope;
  // The violation is convex along the step, so its chord is a safe estimate.
  const share = (violationDecrease(model.at, full.rowChange, weights) - slope) / (2 * bend);
  if (!(bend > 0 && share < 1)) return full;
  return forecast(
    model,
    full.step.map((move) => move * Math.max(share, 0)),
  );
}
