// The primal active-set method for a QP (Nocedal and Wright, algorithm 16.3), started from the LP's working set: go toward
// the EQP's solution, add the blocking constraint, and drop those whose multipliers have the wrong sign. A block update
// adds all the crossed constraints at once, as a primal-dual active-set method does (Hintermüller, Ito and Kunisch, 2002).
import { largest, multiply } from "../algebra.js";
import {
  ABOVE,
  AT_LOWER,
  AT_UPPER,
  BELOW,
  copyOf,
  degreesOfFreedom,
  FREE,
  isActive,
  PINNED,
  type WorkingSet,
} from "../lp-phase/working-set.js";
import { predict, type QuadraticModel } from "../quadratic-model.js";
import { type Eqp, solveEqp } from "./eqp.js";

export interface QuadraticStep {
  readonly set: WorkingSet;
  /** No constraint is left to add or drop. */
  readonly isComplete: boolean;
}

/** Crossing a constraint by this share of the step is rounding. So is a multiplier of this share of the largest. */
const ROUNDING = 1e-10;
const MULTIPLIER_ROUNDING = 1e-13;
const MOST_CHANGES = 60;
/** What refining may spend: about the cost of one LP, or on a small model an amount too little to matter. */
const ALLOWANCE = { factorizations: 12, work: 2e6 };
const MOST_BLOCK_UPDATES = 6;
const MOST_DROPS = 2;

function rowChangeOf({ sparsity, at }: QuadraticModel, step: Float64Array): Float64Array {
  const change = new Float64Array(at.rowLower.length);
  multiply(sparsity, at.jacobian, step, change);
  return change;
}

/**
 * Goes from `set` toward `goal`, and calls `visit` for each blocking constraint with the share of the way at which it is
 * met. A violated row blocks when it comes back to its bound.
 */
function ratioTest(
  model: QuadraticModel,
  set: WorkingSet,
  goal: Float64Array,
  visit: (share: number, activate: (into: WorkingSet) => void) => void,
): void {
  const { at } = model;
  const slack = ROUNDING * largest(goal);
  for (let j = 0; j < goal.length; j++) {
    if (set.variables[j] !== FREE || (goal[j] >= at.lower[j] - slack && goal[j] <= at.upper[j] + slack)) continue;
    const limit = goal[j] < at.lower[j] ? at.lower[j] : at.upper[j];
    visit((limit - set.step[j]) / (goal[j] - set.step[j]), (into) => {
      into.variables[j] = goal[j] < at.lower[j] ? AT_LOWER : AT_UPPER;
      into.step[j] = limit;
    });
  }
  const after = rowChangeOf(model, goal);
  let before: Float64Array | undefined;
  for (let i = 0; i < after.length; i++) {
    const state = set.rows[i];
    if (isActive(state)) continue;
    const lower = state === BELOW ? -Infinity : state === ABOVE ? at.rowUpper[i] : at.rowLower[i];
    const upper = state === ABOVE ? Infinity : state === BELOW ? at.rowLower[i] : at.rowUpper[i];
    if (after[i] >= lower - slack && after[i] <= upper + slack) continue;
    const limit = after[i] < lower ? lower : upper;
    before ??= rowChangeOf(model, set.step);
    visit((limit - before[i]) / (after[i] - before[i]), (into) => {
      into.rows[i] = at.rowLower[i] === at.rowUpper[i] ? PINNED : limit === at.rowLower[i] ? AT_LOWER : AT_UPPER;
      into.targets[i] = limit;
    });
  }
}

/** How much of the way from `set` toward `goal` is clear of constraints. */
export function stepToBoundary(model: QuadraticModel, set: WorkingSet, goal: Float64Array): number {
  let clear = 1;
  ratioTest(model, set, goal, (share) => {
    clear = Math.min(clear, Math.max(share, 0));
  });
  return clear;
}

/** Drops each constraint whose multiplier has the wrong sign, and each row whose multiplier is above `penalty`. */
function drop({ model, kkt }: Eqp, set: WorkingSet, penalty: number): number {
  const { variables, rows, multipliers } = set;
  const reduced = new Float64Array(variables.length);
  kkt.reducedGradient(set, reduced);
  const noise = MULTIPLIER_ROUNDING * Math.max(largest(model.at.gradient), largest(multipliers));
  const hasWrongSign = (state: number, multiplier: number): boolean =>
    state === AT_LOWER ? multiplier < -noise : state === AT_UPPER && multiplier > noise;
  let dropped = 0;
  for (let j = 0; j < variables.length; j++) {
    if (!hasWrongSign(variables[j], reduced[j])) continue;
    variables[j] = FREE;
    dropped++;
  }
  for (let i = 0; i < rows.length; i++) {
    if (hasWrongSign(rows[i], multipliers[i])) {
      rows[i] = FREE;
      multipliers[i] = 0;
    } else if (isActive(rows[i]) && Math.abs(multipliers[i]) > penalty + noise) {
      rows[i] = multipliers[i] > 0 ? BELOW : ABOVE;
      multipliers[i] = Math.sign(multipliers[i]) * penalty;
    } else continue;
    dropped++;
  }
  return dropped;
}

function meetsTargets(model: QuadraticModel, { rows, step, targets }: WorkingSet): boolean {
  const slack = 1e-7 * largest(step) + 1e-14;
  return rowChangeOf(model, step).every((change, i) => !isActive(rows[i]) || Math.abs(change - targets[i]) <= slack);
}

/** Adds every constraint that the step crosses, until it crosses none. Nothing if they are inconsistent. */
function blockUpdate(problem: Eqp, from: WorkingSet): WorkingSet | undefined {
  let set: WorkingSet | undefined = from;
  for (let round = 0; set && meetsTargets(problem.model, set); round++) {
    const next = copyOf(set);
    let crossed = 0;
    ratioTest(problem.model, set, set.step, (_, activate) => {
      activate(next);
      crossed++;
    });
    if (crossed === 0) return set;
    // Far more constraints than variables are inconsistent, and their factors would be huge.
    const isHopeless = degreesOfFreedom(next) < Math.min(degreesOfFreedom(from), 0) - next.variables.length;
    set = round < MOST_BLOCK_UPDATES && !isHopeless ? solveEqp(problem, next) : undefined;
  }
  return undefined;
}

/** The model's minimum, if a few rounds of changes find it from the minimum on a guessed working set. */
export function stepFromGuess(problem: Eqp, guess: WorkingSet): WorkingSet | undefined {
  let set = blockUpdate(problem, guess);
  for (let round = 0; set && drop(problem, set, Infinity) > 0; round++) {
    set = round < MOST_DROPS ? solveEqp(problem, set) : undefined;
    set &&= blockUpdate(problem, set);
  }
  return set;
}

/** The active-set iteration. Every iterate is a usable step, so it may stop early. With a finite `penalty`, rows may be violated. */
export function refine(problem: Eqp, start: WorkingSet, penalty: number): QuadraticStep {
  const { model, kkt } = problem;
  const { count, work } = kkt;
  const isAffordable = (): boolean => kkt.count - count < ALLOWANCE.factorizations || kkt.work - work < ALLOWANCE.work;
  const costOf = ({ step }: WorkingSet): number => {
    const { objectiveChange, violation } = predict(model, step);
    return objectiveChange + (penalty < Infinity ? penalty * (violation - model.at.violation) : 0);
  };
  let set = start;
  let nextBlockUpdate = 0;
  for (let change = 0; change < 2 || (change < MOST_CHANGES && isAffordable()); change++) {
    let goal = solveEqp(problem, set);
    if (!goal) break;
    let nearest = 1;
    const blocking: { share: number; activate: (into: WorkingSet) => void }[] = [];
    ratioTest(model, set, goal.step, (share, activate) => {
      blocking.push({ share: Math.max(share, 0), activate });
      nearest = Math.min(nearest, Math.max(share, 0));
    });
    if (blocking.length > 0) {
      for (let j = 0; j < goal.step.length; j++) set.step[j] += nearest * (goal.step[j] - set.step[j]);
      for (let i = 0; i < set.rows.length; i++)
        set.multipliers[i] += nearest * (goal.multipliers[i] - set.multipliers[i]);
      for (const { share, activate } of blocking) if (share <= nearest) activate(set);
      if (blocking.length === 1 || change < nextBlockUpdate) continue;
      goal = blockUpdate(problem, goal);
      if (!goal || costOf(goal) > costOf(set)) {
        nextBlockUpdate = 2 * change + 2;
        continue;
      }
    }
    set = goal;
    if (drop(problem, set, penalty) === 0) return { set, isComplete: true };
  }
  return { set, isComplete: false };
}
