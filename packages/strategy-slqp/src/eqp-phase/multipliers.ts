// The least-squares multipliers, λ = argmin ‖∇f − Jᵀλ‖ (Nocedal and Wright, 18.21). The EQP's own multipliers grow with
// the Hessian and its regularization, which grow with the multipliers, so far from a solution they can run away.
import { largest } from "../algebra.js";
import { AT_LOWER, AT_UPPER, copyOf, type WorkingSet } from "../lp-phase/working-set.js";
import { addCurvature, type FlatModel, type QuadraticModel } from "../quadratic-model.js";
import type { KktSystem } from "./kkt-system.js";

/** The EQP's multipliers will do while curvature adds no more than this share to the gradient. */
const LITTLE = 0.1;

/** The multipliers of the active rows that best explain the gradient, less any of the wrong sign. */
export function leastSquaresMultipliers(projector: KktSystem, model: FlatModel, set: WorkingSet): Float64Array {
  const still = copyOf(set);
  still.step.fill(0);
  still.targets.fill(0);
  const { multipliers, rows } = still;
  if (rows.length === 0 || largest(model.at.gradient) === 0) return multipliers.fill(0);
  projector.factor(model, still, 1);
  projector.solve(still);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] === AT_LOWER ? multipliers[i] < 0 : rows[i] === AT_UPPER && multipliers[i] > 0) multipliers[i] = 0;
  }
  return multipliers;
}

/** The EQP's multipliers if they owe little to curvature, and otherwise the least-squares ones. */
export function firstOrderMultipliers(
  projector: KktSystem,
  model: QuadraticModel,
  set: WorkingSet,
  regularization: number,
): Float64Array {
  const { at, metric } = model;
  const added = new Float64Array(metric.length);
  for (let j = 0; j < added.length; j++) added[j] = regularization * metric[j] * metric[j] * set.step[j];
  addCurvature(model, set.step, added);
  if (largest(added) <= LITTLE * largest(at.gradient)) return set.multipliers;
  return leastSquaresMultipliers(projector, { ...model, hessian: undefined }, set);
}
