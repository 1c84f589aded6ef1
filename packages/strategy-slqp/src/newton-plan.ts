import type { Linearization } from "@stepbound/core";
import { stepFromGuess } from "./active-set.js";
import { largest, weightedLength } from "./algebra.js";
import { equalityStep } from "./equality-step.js";
import { forecast } from "./local-model.js";
import { meritWeights, promisedDecrease } from "./merit.js";
import { firstOrderMultipliers, leastSquaresMultipliers } from "./multipliers.js";
import type { Memory, Plan, Workspace } from "./plan.js";
import { nextPenalty } from "./steering.js";
import { P } from "./tune.js";
import { carriedTo, type WorkingSet } from "./working-set.js";

/** The linearization in which a step has to close only `share` of each row's violation. */
function relaxed(at: Linearization, share: number): Linearization {
  const rowLower = at.rowLower.slice();
  const rowUpper = at.rowUpper.slice();
  for (let i = 0; i < rowLower.length; i++) {
    if (at.rowLower[i] > 0) rowLower[i] *= share;
    if (at.rowUpper[i] < 0) rowUpper[i] *= share;
    if (at.rowLower[i] === at.rowUpper[i]) rowLower[i] = rowUpper[i] = share * at.rowLower[i];
  }
  return { ...at, rowLower, rowUpper };
}

/**
 * Once the limits that bind are known, an LP has nothing to add. This takes the quadratic step on a guessed working set,
 * damped if it is too long, and gives nothing unless it proves to be the model's minimum.
 */
export function newtonPlan(
  space: Workspace,
  memory: Memory,
  at: Linearization,
  guess: WorkingSet,
  isResting: boolean,
): Plan | undefined {
  const { radius } = memory;
  const model = space.modelAt(
    at,
    memory.isRough && P("FRESH", 1)
      ? leastSquaresMultipliers(space.projector, space.flatModelAt(at), guess)
      : guess.multipliers,
  );
  let problem = { model, kkt: space.kkt, radius, shift: memory.shift };
  let first = equalityStep(problem, guess);
  if (!first) return undefined;
  const length = weightedLength(first.step, model.metric);
  const isDamped = isResting || length > 2 * radius;
  if (isDamped) {
    if (length > P("NLEN", 1e3) * Math.max(radius, 1) || length * P("NSH", 1e-4) > radius) return undefined;
    if (memory.ratio < 0.7 && length * P("NSH2", 0.02) > radius) return undefined;
    problem = { ...problem, model: { ...model, at: relaxed(at, isResting ? 0 : radius / length) } };
    first = equalityStep(problem, carriedTo(problem.model.at, guess.variables, guess.rows, guess.multipliers));
  }
  const set = first && stepFromGuess(problem, first);
  if (!set || weightedLength(set.step, model.metric) > 2.5 * radius) return undefined;

  const expected = forecast(model, set.step);
  const estimates = firstOrderMultipliers(space.projector, model, set, problem.shift);
  const multipliers = isDamped || problem.shift > 0 || P("LSALL", 0) ? estimates : set.multipliers;
  const weights = meritWeights(memory.weights, at, expected, [multipliers], Infinity);
  if (promisedDecrease(at, expected, weights) < -1e-14) return undefined;
  const penalty = nextPenalty(Math.max(memory.penalty, 1.1 * largest(multipliers)), multipliers);
  Object.assign(memory, {
    shift: problem.shift,
    multipliers,
    weights,
    penalty,
    isRough: P("FRESH", 1) > 1 ? multipliers !== set.multipliers : estimates !== set.multipliers,
  });
  return {
    model,
    forecast: expected,
    set,
    offers: [estimates],
    isExact: true,
    note: isDamped ? `damped ${(radius / length).toExponential(0)}` : "newton",
  };
}
