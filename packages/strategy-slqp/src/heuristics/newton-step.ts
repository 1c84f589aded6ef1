// Mends wasted work. Once the active set is known, SLQP is Newton's method on the KKT conditions (Nocedal and Wright,
// algorithm 18.1), and the LP only confirms it. So the EQP is solved on a guess, and its step stands if no constraint
// is crossed and every multiplier has the right sign. A warm start, or a model of equations, may need no LP at all.
import type { Linearization, StrategyContext } from "@stepbound/core";
import { largest, weightedLength } from "../algebra.js";
import { stepFromGuess } from "../eqp-phase/active-set-update.js";
import { solveEqp } from "../eqp-phase/eqp.js";
import { firstOrderMultipliers, leastSquaresMultipliers } from "../eqp-phase/multipliers.js";
import { predictedReduction } from "../globalization/l1-merit.js";
import { meritWeights, weightsForDescent } from "../globalization/merit-weights.js";
import { nextPenalty } from "../lp-phase/penalty-update.js";
import { carriedTo, suggestedBy, type WorkingSet } from "../lp-phase/working-set.js";
import { predict } from "../quadratic-model.js";
import type { State } from "../state.js";
import type { Step } from "../step.js";
import type { Workspace } from "../workspace.js";
import { withNegativeCurvature } from "./negative-curvature.js";

/** A step longer than this many radii is damped. */
const OVERSHOOT = 2;
/** A step longer than this, or damped to a smaller share, shows nearly dependent rows. An LP copes better with those. */
const LONGEST_STEP = 1e3;
const SMALLEST_SHARE = 1e-4;

function guessAt(context: StrategyContext, at: Linearization, state: State, last?: Step): WorkingSet | undefined {
  const { multipliers = new Float64Array(at.rowLower.length) } = state;
  if (last?.isMinimum) return carriedTo(at, last.set.variables, last.set.rows, multipliers);
  const { lower, upper } = context.problem.rows;
  const isWarm = context.multipliers !== undefined && !last;
  return isWarm || lower.every((bound, i) => bound === upper[i]) ? suggestedBy(at, multipliers) : undefined;
}

/** The linearization in which a step has to close only `share` of each row's violation (Vardi, 1985). */
function relaxed(at: Linearization, share: number): Linearization {
  const rowLower = at.rowLower.slice();
  const rowUpper = at.rowUpper.slice();
  for (let i = 0; i < rowLower.length; i++) {
    const isEquation = at.rowLower[i] === at.rowUpper[i];
    if (isEquation || at.rowLower[i] > 0) rowLower[i] *= share;
    if (isEquation || at.rowUpper[i] < 0) rowUpper[i] *= share;
  }
  return { ...at, rowLower, rowUpper };
}

/**
 * Newton steps square the violation, unless a row's gradient vanishes at the solution. Each step toward that row then
 * upsets stationarity again, so once the point is feasible every other step is tangential.
 */
function isTangentialNext(at: Linearization, last?: Step): boolean {
  return last !== undefined && !last.isTangential && at.feasible && at.violation > 1e-2 * largest(last.prediction.step);
}

/** Nothing if there is no guess at the active set, or the guess proves wrong. */
export function newtonStep(
  context: StrategyContext,
  space: Workspace,
  at: Linearization,
  state: State,
  last?: Step,
): Step | undefined {
  const guess = guessAt(context, at, state, last);
  if (!guess) return undefined;
  const { radius } = state;
  const { projector, kkt, metric } = space;
  const model = space.modelAt(
    at,
    last?.isRough ? leastSquaresMultipliers(projector, space.flatModelAt(at), guess) : guess.multipliers,
  );
  let eqp = { model, kkt, radius, flatness: state.flatness, regularization: state.regularization, isFitted: false };
  let first = solveEqp(eqp, guess);
  if (!first) return undefined;
  const length = weightedLength(first.step, metric);
  const isTangential = isTangentialNext(at, last);
  const isDamped = isTangential || length > OVERSHOOT * radius;
  if (isDamped) {
    if (length > LONGEST_STEP * Math.max(radius, 1) || radius < SMALLEST_SHARE * length) return undefined;
    eqp = { ...eqp, model: { ...model, at: relaxed(at, isTangential ? 0 : radius / length) } };
    first = solveEqp(eqp, carriedTo(eqp.model.at, guess.variables, guess.rows, guess.multipliers));
  }
  const set = first && stepFromGuess(eqp, first);
  if (!set || weightedLength(set.step, metric) > 1.25 * OVERSHOOT * radius) return undefined;

  const { regularization } = eqp;
  const prediction = predict(model, space.hasExactHessian ? withNegativeCurvature(eqp, set) : set.step);
  const firstOrder = firstOrderMultipliers(projector, model, set, regularization);
  const multipliers = isDamped || regularization > 0 ? firstOrder : set.multipliers;
  const weights = weightsForDescent(meritWeights(state.weights, at, [multipliers], Infinity), at, prediction);
  if (!(predictedReduction(at, prediction, weights) > -1e-14)) return undefined;
  const penalty = nextPenalty(Math.max(state.penalty, 1.1 * largest(multipliers)), multipliers);
  const next = { ...state, penalty, weights, regularization, multipliers };
  return {
    model,
    prediction,
    set,
    estimates: [firstOrder],
    isMinimum: true,
    isTangential,
    isRough: firstOrder !== set.multipliers,
    state: next,
  };
}
