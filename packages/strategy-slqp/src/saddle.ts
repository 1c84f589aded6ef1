import type { Linearization } from "@stepbound/core";
import { irregular, largest, quadraticForm, subtractTransposed } from "./algebra.js";
import type { KktSystem } from "./kkt.js";
import type { LocalModel } from "./local-model.js";
import { FREE, PINNED, suggestedBy, type WorkingSet } from "./working-set.js";

/** A multiplier, or a downward curvature, below this share of the largest is no more than the tolerances leave. */
const NEGLIGIBLE = 1e-6;
/** How far an escape goes, in scaled units. */
const DISTANCE = 0.1;
const INVERSE_ITERATIONS = 8;

function withinBounds({ lower, upper }: Linearization, step: Float64Array): Float64Array {
  return step.map((move, j) => Math.min(Math.max(move, lower[j]), upper[j]));
}

/** The limits that would cost something to leave. */
function pricedLimits({ at, sparsity }: LocalModel, multipliers: Float64Array): WorkingSet {
  const noise = NEGLIGIBLE * Math.max(largest(at.gradient), largest(multipliers));
  const set = suggestedBy(
    at,
    multipliers.map((multiplier) => (Math.abs(multiplier) > noise ? multiplier : 0)),
  );
  const reduced = at.gradient.slice();
  subtractTransposed(sparsity, at.jacobian, multipliers, reduced);
  for (let j = 0; j < reduced.length; j++) {
    if (set.variables[j] !== PINNED && Math.abs(reduced[j]) <= noise) set.variables[j] = FREE;
  }
  return set;
}

/** A step from a stationary point along which the model curves down while the priced limits hold, if there is one. */
export function negativeCurvature(
  model: LocalModel,
  kkt: KktSystem,
  multipliers: Float64Array,
): Float64Array | undefined {
  const { at, hessian, hessianSparsity, metric } = model;
  if (largest(hessian) === 0) return undefined;
  const set = pricedLimits(model, multipliers);
  const flat = NEGLIGIBLE * Math.max(largest(hessian), largest(at.gradient));
  let shift = flat;
  while (!kkt.factor(model, set, shift)) {
    shift *= 8;
    if (shift > 1e12 * flat) return undefined;
  }
  if (shift === flat) return undefined;
  for (let factor = 2; factor <= 4 && kkt.factor(model, set, shift / 2); factor *= 2) shift /= 2;
  kkt.factor(model, set, shift);

  // Just past the shift at which it turns convex, the model is softest along its most negative curvature.
  let direction: Float64Array = metric.map((_, j) => irregular(j));
  for (let round = 0; round < INVERSE_ITERATIONS; round++) {
    const response = kkt.respondToPull(direction);
    const size = largest(response) || 1;
    direction = response.map((move) => move / size);
  }
  const [forward, back] = [DISTANCE, -DISTANCE].map((length) =>
    withinBounds(
      at,
      direction.map((move) => length * move),
    ),
  );
  const bend = (step: Float64Array): number => quadraticForm(hessianSparsity, hessian, step);
  const step = bend(forward) <= bend(back) ? forward : back;
  return bend(step) < -flat * DISTANCE ** 2 ? step : undefined;
}

/** A step in no particular direction, but away from any bound that a variable sits at. */
export function nudge(at: Linearization): Float64Array {
  const step = at.x.map((_, j) => {
    const move = DISTANCE * irregular(j);
    return (move > 0 ? at.upper[j] : at.lower[j]) === 0 ? -move : move;
  });
  return withinBounds(at, step);
}
