// The merit function may reject a good step because the constraints curve away from their tangents: the Maratos effect.
// The second-order correction (Nocedal and Wright, section 15.6) adds the shortest move d̂ that brings them back:
//
//   J·d̂ = c + J·d − c(x + d)   for the active rows.
import type { Trial } from "@stepbound/core";
import { weightedLength } from "../algebra.js";
import { degreesOfFreedom } from "../lp-phase/working-set.js";
import type { Step } from "../step.js";
import type { Workspace } from "../workspace.js";
import { predictedReduction, violationReduction } from "./l1-merit.js";
import { reductionRatio } from "./reduction-ratio.js";
import { ACCEPTABLE, GOOD } from "./trust-region.js";

/** Yields steps to try in place of the last one, and returns ρ of the last point tried. */
export type Corrections = Generator<Float64Array, number, Trial | undefined>;

const MOST_CORRECTIONS = 4;
/** Below this length a correction cannot be told from rounding, and need not be shorter than its step. */
const TINY_STEP = 1e-8;

/** d + d̂. Nothing if d̂ is longer than the step itself. */
export function secondOrderCorrection(
  space: Workspace,
  { model, set, prediction }: Step,
  trial: Trial,
): Float64Array | undefined {
  // At a vertex d̂ is unique, so the EQP's factors serve whatever curvature is in them.
  const system = degreesOfFreedom(set) <= 0 && space.kkt.isFactoredFor(model, set) ? space.kkt : space.projector;
  if (system === space.projector) system.factor(space.flatModelAt(model.at), set, 1);
  const move = system.solveForRows(prediction.rowChange.map((change, i) => change - trial.rowChange[i]));
  const length = weightedLength(move, model.metric);
  const isSmall = length > 0 && length <= Math.max(weightedLength(prediction.step, model.metric), TINY_STEP);
  return isSmall ? trial.step.map((value, j) => value + move[j]) : undefined;
}

/** Corrects the step while ρ is low because the violation exceeds its prediction, and that excess keeps falling. */
export function* withCorrections(space: Workspace, step: Step, first: Trial | undefined): Corrections {
  const { model, prediction, state } = step;
  const predicted = predictedReduction(model.at, prediction, state.weights);
  const expected = violationReduction(model.at, prediction.rowChange, state.weights);
  let best = { trial: first, rho: reductionRatio(step, first) };
  let trial = first;
  let lastExcess = Infinity;
  for (let round = 0; trial && best.rho < GOOD && round < MOST_CORRECTIONS; round++) {
    const excess = expected - violationReduction(model.at, trial.rowChange, state.weights);
    const isWorthIt = (excess > 0.1 * predicted || best.rho < 0) && excess < 0.7 * lastExcess;
    const corrected = isWorthIt && secondOrderCorrection(space, step, trial);
    if (!corrected) break;
    lastExcess = excess;
    trial = yield corrected;
    const rho = reductionRatio(step, trial);
    if (rho > best.rho) best = { trial, rho };
  }
  // Core takes the last point tried, so an earlier one that was better is tried again.
  if (best.trial && best.trial !== trial && best.rho > ACCEPTABLE) return reductionRatio(step, yield best.trial.step);
  return best.rho;
}
