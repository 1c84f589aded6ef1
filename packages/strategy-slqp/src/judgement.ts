import type { Trial } from "@stepbound/core";
import { largest, weightedLength } from "./algebra.js";
import { promisedDecrease, violationDecrease } from "./merit.js";
import { project } from "./multipliers.js";
import type { Plan, Workspace } from "./plan.js";
import { P } from "./tune.js";
import { freedomOf } from "./working-set.js";

export const ACCEPTABLE = 1e-4;

/** The fall in merit as a share of what the model promised. */
function agreement({ model: { at }, forecast }: Plan, weights: Float64Array, trial: Trial | undefined): number {
  if (!trial) return -Infinity;
  // Once both falls are within rounding the ratio tends to 1, so the last digits can still be won.
  const rounding = largest(forecast.step) < 1e-6 ? 1e-11 : 1e-14;
  const noise =
    rounding * Math.abs(at.objective) + 1e-14 * largest(weights) * (Math.sqrt(at.rowLower.length) + at.violation);
  const actual = at.objective - trial.objective + violationDecrease(at, trial.rowChange, weights);
  const ratio = (actual + noise) / (Math.max(promisedDecrease(at, forecast, weights), 0) + noise);
  return trial.violation > Math.max(P("VMAX", 10), P("VG", 2) * at.violation) ? Math.min(ratio, -1) : ratio;
}

/** Brings the held rows back to where the model expected them, by the shortest move. */
function corrected(
  { kkt, projector }: Workspace,
  { model, set, forecast }: Plan,
  trial: Trial,
): Float64Array | undefined {
  const system = kkt.isFactoredFor(model, set) && (freedomOf(set) <= 0 || P("SOCK", 0)) ? kkt : projector;
  if (system === projector) project(projector, model, set);
  const move = system.respondToRows(forecast.rowChange.map((change, i) => change - trial.rowChange[i]));
  const length = weightedLength(move, model.metric);
  const isSmall = length > 0 && length <= P("SOCL", 1) * Math.max(weightedLength(forecast.step, model.metric), 1e-8);
  return isSmall ? trial.step.map((value, j) => value + move[j]) : undefined;
}

/**
 * Judges a step. A good one can look bad only because the rows curve away from their tangents, so while that is the
 * cause it yields second-order corrections to try. Returns the agreement of the last point tried.
 */
export function* judgement(
  space: Workspace,
  plan: Plan,
  weights: Float64Array,
  first: Trial | undefined,
): Generator<Float64Array, number, Trial | undefined> {
  const {
    model: { at },
    forecast,
  } = plan;
  const promised = promisedDecrease(at, forecast, weights);
  let best = first;
  let bestRatio = agreement(plan, weights, first);
  let trial = first;
  let lastExcess = Infinity;
  for (let round = 0; trial && bestRatio < P("SOC", 0.75) && round < P("NSOC", 4); round++) {
    const excess = violationDecrease(at, forecast.rowChange, weights) - violationDecrease(at, trial.rowChange, weights);
    const step =
      (excess > 0.1 * promised || bestRatio < 0) && excess < 0.7 * lastExcess && corrected(space, plan, trial);
    if (!step) break;
    lastExcess = excess;
    trial = yield step;
    const ratio = agreement(plan, weights, trial);
    if (ratio > bestRatio) [best, bestRatio] = [trial, ratio];
  }
  if (best && best !== trial && bestRatio > ACCEPTABLE) return agreement(plan, weights, yield best.step);
  return bestRatio;
}
