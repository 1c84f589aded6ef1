import { largest, weightedLength } from "./algebra.js";
import type { KktSystem } from "./kkt.js";
import type { LocalModel } from "./local-model.js";
import { P } from "./tune.js";
import { copyOf, freedomOf, type WorkingSet } from "./working-set.js";

/** The equality-constrained quadratic problems of one iteration. */
export interface EqualityProblem {
  readonly model: LocalModel;
  readonly kkt: KktSystem;
  readonly radius: number;
  /** The last shift, from which the next search begins. 0 after a pure Newton step. */
  shift: number;
  isTuned?: boolean;
}

/** A step whose free part is between these shares of the radius is near enough to the edge of the trust region. */
const SHORT = 0.5;
const LONG = 1.2;
const AIM = 0.9;
/** Curvature below this share of the slopes is flat. It is added always, so that flat directions stay put. */
const FLAT = P("FLAT", 1e-8);
/** Nor is a shift below this share of the slopes, over the radius, worth more factorizations to lessen. */
const HARMLESS = 1e-7;
const MOST_FACTORIZATIONS = 40;
const MOST_TRIES_TO_LENGTHEN = 3;

/** The length of the part of the step that a larger shift would shorten, and the curvature along it. */
function freePart({ model, kkt }: EqualityProblem, step: Float64Array): { length: number; curvature: number } {
  const { metric } = model;
  const response = kkt.respondToForce(step.map((move, j) => move * metric[j] * metric[j]));
  let overlap = 0;
  let square = 0;
  for (let j = 0; j < step.length; j++) {
    const weighted = response[j] * metric[j] * metric[j];
    overlap += weighted * step[j];
    square += weighted * response[j];
  }
  if (!(overlap > 0 && square > 0)) return { length: 0, curvature: 0 };
  const curvature = overlap / square;
  return { length: Math.min(curvature * weightedLength(response, metric), weightedLength(step, metric)), curvature };
}

/**
 * Minimizes the model on the working set, within about the radius. As in Moré and Sorensen's method, the curvature is
 * shifted up until it is positive and the step fits. Leaves `kkt` factored for the answer.
 */
export function equalityStep(problem: EqualityProblem, from: WorkingSet): WorkingSet | undefined {
  const { model, kkt, radius } = problem;
  const slope = Math.max(largest(model.at.gradient), largest(from.multipliers));
  const curvatureSize = largest(model.hessian);
  const floor = Math.min(FLAT * slope, FLAT / radius) || FLAT * (curvatureSize || 1);
  const harmless = Math.max(floor, (HARMLESS * slope) / Math.max(radius, 1));
  const isVertex = freedomOf(from) === 0;
  let tooSmall = -1;
  let enough = Infinity;
  let answer: WorkingSet | undefined;
  let tooLong: { set: WorkingSet; shift: number; length: number } | undefined;
  let shift = isVertex ? 0 : problem.shift;

  for (let tries = 0, lengthenings = 0; tries < MOST_FACTORIZATIONS; tries++) {
    let next = 0;
    if (kkt.factor(model, from, shift + floor)) {
      const set = copyOf(from);
      kkt.solve(set);
      const fitsWhole = shift === 0 && weightedLength(set.step, model.metric) <= LONG * radius;
      const { length, curvature } = fitsWhole ? { length: 0, curvature: 0 } : freePart(problem, set.step);
      // No direction curves more than the whole Hessian does, so a stiffer answer is that of the rows' regularization.
      const isRigid = curvature > 2 * (shift + floor + curvatureSize * from.step.length);
      next = length > 0 && !isRigid ? shift + curvature * (length / (AIM * radius) - 1) : 0;
      if (length <= LONG * radius || isRigid) {
        problem.shift = shift;
        if (
          shift <= harmless ||
          (isRigid && tooSmall >= 0 && tries > 2) ||
          length >= (problem.isTuned ? P("SHORT2", 0.15) : SHORT) * radius ||
          ++lengthenings > MOST_TRIES_TO_LENGTHEN
        ) {
          problem.isTuned = true;
          return set;
        }
        answer = set;
        enough = shift;
      } else if (tooLong && length > 0.95 * tooLong.length && shift > 2 * tooLong.shift && !answer) {
        // More shift did not shorten it, so the held rows demand this length.
        problem.shift = tooLong.shift;
        [answer, enough] = [tooLong.set, tooLong.shift];
        break;
      } else {
        tooSmall = shift;
        tooLong = { set, shift, length };
      }
    } else {
      tooSmall = shift;
      if (enough === Infinity) next = shift > 0 ? 10 * shift : Math.max(harmless, 1e-4 * curvatureSize);
    }
    if (answer && enough < 1.5 * tooSmall) break;
    if (tooSmall < 0) shift = next > 1e-3 * shift ? next : 0;
    else if (next > tooSmall && next < enough)
      shift = Math.max(next, Math.min(1.2 * tooSmall, (tooSmall + enough) / 2));
    else shift = enough < Infinity ? Math.sqrt(Math.max(tooSmall, 1e-4 * enough) * enough) : 10 * (shift + floor);
  }
  if (answer) kkt.factor(model, from, enough + floor);
  return answer;
}
