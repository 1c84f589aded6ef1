import type { Linearization, StrategyContext, Trial } from "@stepbound/core";
import { type BoundedStep, sideOfBound } from "@stepbound/core/classical";
import type { Outcome } from "./step-bound.js";

type Problem = StrategyContext["problem"];

/** The gain is the Lagrangian's, which does not credit a step for what it wins by leaving the rows. */
function lagrangianRatio({ sparsity }: Problem, from: Linearization, lp: BoundedStep, to: Trial): number {
  const { starts, columns } = sparsity;
  let promised = -to.step.reduce((sum, move, j) => sum + from.gradient[j] * move, 0);
  let gained = from.objective - to.objective;
  for (const [i, multiplier] of lp.multipliers.entries()) {
    for (let k = starts[i]; k < starts[i + 1]; k++) promised += multiplier * from.jacobian[k] * to.step[columns[k]];
    gained += multiplier * to.rowChange[i];
  }
  return promised > 0 ? gained / promised : 1;
}

export function outcomeOf(problem: Problem, from: Linearization, lp: BoundedStep, to: Trial, bound: number): Outcome {
  const heldBack = to.step.some((move, j) => !problem.variables.linear[j] && sideOfBound(move, bound) !== 0);
  if (lp.keepsRows && from.objectiveWeight !== 0) {
    return { from, to, heldBack, gainRatio: lagrangianRatio(problem, from, lp, to) };
  }
  const promised = from.violation - lp.violation;
  return { from, to, heldBack, gainRatio: promised > 0 ? (from.violation - to.violation) / promised : 0 };
}
