import { addSymmetric, largest } from "./algebra.js";
import type { KktSystem } from "./kkt.js";
import type { LocalModel } from "./local-model.js";
import { P } from "./tune.js";
import { AT_LOWER, AT_UPPER, copyOf, type WorkingSet } from "./working-set.js";

/** The quadratic step's multipliers will do while curvature adds no more than this share to the slopes. */
const LITTLE = 0.1;

/** Factors `projector` for the shortest moves that keep to `set`. */
export function project(projector: KktSystem, model: Omit<LocalModel, "hessian">, set: WorkingSet): void {
  projector.factor({ ...model, hessian: undefined }, set, 1);
}

/**
 * Multipliers that owe nothing to curvature: those that best explain the gradient. The quadratic step's own grow with
 * the Hessian and its shift, which grow with the multipliers, so far from a solution they can run away.
 */
export function firstOrderMultipliers(
  projector: KktSystem,
  model: LocalModel,
  set: WorkingSet,
  shift: number,
): Float64Array {
  const { at, metric, hessian, hessianSparsity } = model;
  const added = set.step.map((move, j) => shift * metric[j] ** 2 * move);
  addSymmetric(hessianSparsity, hessian, set.step, added);
  if (set.rows.length === 0 || largest(added) <= P("LITTLE", LITTLE) * largest(at.gradient)) return set.multipliers;
  return leastSquaresMultipliers(projector, model, set);
}

export function leastSquaresMultipliers(
  projector: KktSystem,
  model: Omit<LocalModel, "hessian">,
  set: WorkingSet,
): Float64Array {
  const { at } = model;
  const still = copyOf(set);
  still.step.fill(0);
  still.targets.fill(0);
  if (largest(at.gradient) === 0 && set.rows.every((state) => state <= 3)) return still.targets;
  project(projector, model, still);
  projector.solve(still);
  return still.multipliers.map((multiplier, i) => {
    if (set.rows[i] === AT_LOWER) return Math.max(multiplier, 0);
    return set.rows[i] === AT_UPPER ? Math.min(multiplier, 0) : multiplier;
  });
}
