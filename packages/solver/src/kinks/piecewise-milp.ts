// The piecewise linearization at x̄ (Griewank, 2013) replaces each smooth operation by its tangent and keeps every kink:
//
//   min f_PL(x)   subject to   c_PL(x) within its bounds,   |xⱼ − x̄ⱼ| ≤ radius · the size of xⱼ.
//
// With a binary for each cell it is a MILP, which chooses among all the pieces at once.

import { type KinkedModel, piecewiseModel, type Reading, readIn, type Scope } from "@stepbound/reformulate";
import type { Budget } from "./budget.js";

export interface MilpAnswer {
  /** `gain` is the predicted reduction, relative to the largest change that one column can make to the cost. */
  readonly proposal?: { readonly x: Float64Array; readonly piece: Reading; readonly gain: number };
  /** Whether the MILP had every branch and was solved to its end, with a point or without. */
  readonly isConclusive: boolean;
  /** Whether the MILP equals the problem within the ranges that it gave the variables. */
  readonly isFaithful: boolean;
  /** Whether, besides, those ranges are the variables' own. */
  readonly isExact: boolean;
}

const GAP = 1e-7;
const NODE_LIMIT = 2000;
/** An LP cannot be interrupted, and must leave time to use its answer. */
const SHARE_OF_TIME = 0.4;
const LONGEST_SECONDS = 60;
/** LP solvers' tolerances are absolute, so the largest term of the cost is made this large. */
const COST_SIZE = 1e3;

const NO_ANSWER: MilpAnswer = { isConclusive: false, isFaithful: false, isExact: false };

export async function solvePiecewiseMilp(
  model: KinkedModel,
  budget: Budget,
  scope: Omit<Scope, "slopes" | "tolerance">,
): Promise<MilpAnswer> {
  await budget.pause();
  if (budget.limit) return NO_ANSWER;
  const slopes = await budget.slopes(model, scope.at);
  const linearized = slopes && piecewiseModel(model, { ...scope, slopes, tolerance: budget.tolerance });
  if (!linearized) return NO_ANSWER;
  const { program, isComplete, isFaithful, isUnclipped } = linearized;
  const { cost, lower, upper } = program;
  const worth = (j: number): number => Math.abs(cost[j]) * (upper[j] - lower[j] < Infinity ? upper[j] - lower[j] : 1);
  const size = cost.reduce((most, _, j) => Math.max(most, worth(j)), 0) || 1;
  const unit = Math.min(1, size / COST_SIZE);
  const timeLimit = Math.min(SHARE_OF_TIME * budget.secondsLeft, LONGEST_SECONDS);
  const instance = await budget.options.lp.open();
  try {
    const scaled = { ...program, cost: cost.map((each) => each / unit) };
    const result = await instance.solve(scaled, { gap: GAP, nodeLimit: NODE_LIMIT, timeLimit });
    const isConclusive = isComplete && (result.status === "optimal" || result.status === "infeasible");
    const answer = { isConclusive, isFaithful, isExact: isFaithful && isUnclipped };
    if (!("primals" in result)) return answer;
    const { x, choice, gain } = linearized.interpret(result.primals);
    const piece = readIn(model, (await budget.read(model, x)).inputs, choice);
    return { ...answer, proposal: { x, piece, gain: gain / size } };
  } finally {
    instance.dispose();
  }
}
