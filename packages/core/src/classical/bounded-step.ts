import type { Linearization, LpOutcome, LpStep, Proposal, StrategyContext } from "../strategy.js";
import type { ClassicalSettings, StopRule } from "./settings.js";

export interface BoundedStep extends LpStep {
  /** False when no step within the bounds keeps the linearized rows, and this one minimizes their violation. */
  readonly keepsRows: boolean;
}

/** A step shorter than this, in scaled units, is lost in the rounding of the variables. */
const NEGLIGIBLE_STEP = 1e-14;

/** Steps this much shorter than the violation have found its local minimum, and core can judge that point. */
const HOPELESS_STEP = 1e-6;

/** Many steps minimize the violation, some of them wild. At this penalty the objective only chooses among them. */
const VIOLATION_FIRST = 1e5;

/** An LP puts a variable on its bound only to within its own tolerance. */
const NEARLY = 1 - 1e-6;

/** 1 for a move to the upper step bound, −1 for one to the lower, and 0 for one that stays inside. */
export function sideOfBound(move: number, bound: number): number {
  return Math.abs(move) >= NEARLY * bound ? Math.sign(move) : 0;
}

/**
 * The LP that the classical methods share. Variables that appear only linearly go without a step bound, unless the
 * preset or an unbounded LP calls for one. Gives `undefined` when the LP solver fails.
 */
export async function boundedStep(
  { problem, solveLp }: StrategyContext,
  settings: ClassicalSettings,
  at: Linearization,
  bounds: Float64Array,
  penalty: number = Infinity,
): Promise<BoundedStep | undefined> {
  const { linear } = problem.variables;
  const stepBounds = settings.published ? bounds : bounds.map((bound, j) => (linear[j] ? Infinity : bound));
  async function solveWith(penalty: number): Promise<LpOutcome> {
    const lp = await solveLp(at, { stepBounds, penalty });
    return lp.status === "unbounded" ? solveLp(at, { stepBounds: bounds, penalty }) : lp;
  }
  let lp = await solveWith(penalty);
  if (lp.status === "optimal") return { ...lp, keepsRows: true };
  lp = await solveWith(VIOLATION_FIRST);
  return lp.status === "optimal" ? { ...lp, keepsRows: false } : undefined;
}

/** Offers core the LP's step and multipliers, or only the multipliers when there is no step worth taking. */
export function propose(lp: BoundedStep | undefined, bounds: Float64Array, stopRule: StopRule): Proposal {
  const stepBound = bounds.reduce((largest, bound) => Math.max(largest, bound), 0);
  if (!lp) return { multipliers: [], stepBound };
  const multipliers = lp.keepsRows ? [lp.multipliers] : [];
  const stop = stopRule.reason(lp.step, bounds);
  const shortest = Math.max(NEGLIGIBLE_STEP, HOPELESS_STEP * Math.min(lp.violation, 1));
  const moves = stepBound > shortest && lp.step.some((move) => Math.abs(move) > shortest);
  return moves && !stop ? { step: lp.step, multipliers, stepBound } : { multipliers, stepBound, stop };
}
