// Checks of what the back end says of the relaxation as a MILP, each by a small tree with so much work.

import { type Box, inside } from "../box.js";
import type { StartContext } from "../start/context.js";
import { PROPOSAL_LIMITS } from "../start/lp-solver.js";
import { tightenBounds } from "./bound-tightening.js";
import { linearModel } from "./linear-model.js";
import type { Relaxed } from "./solve-relaxation.js";

/** A bound is worth a moment, and so is one branch. The verdict `infeasible` is worth some seconds. */
const WORK = { bound: 30_000, branch: 30_000, model: 3_000_000 };
/** A few LPs would prove nothing, so a bound is not checked in a program with more entries. */
const MOST_ENTRIES = 3000;

const loadTree = () => import("../proof/small-tree.js");

/** A better bound, if only the back end's word says that the plan is the best. */
export async function checkClaim(context: StartContext, { milp, claim, bound }: Relaxed): Promise<number | undefined> {
  const { structure, plans, budget, job } = context;
  const isInDoubt = !budget.limit && plans.isSettled(claim) && !plans.isSettled(bound);
  // A search for a proof has a tree of its own.
  if (!isInDoubt || job.gap !== undefined || !milp || milp.matrix.values.length > MOST_ENTRIES) return undefined;
  const constant = structure.sense * (structure.lifting.objective?.constant ?? 0);
  const least = await (await loadTree()).checkMilp(context, milp, constant, WORK.bound);
  return Number.isFinite(least) ? structure.sense * least + 0 : undefined;
}

/** Whether the linear rows and the envelopes are proved to leave no whole point within `box`. */
export async function isRelaxationEmpty(context: StartContext, box: Box, scope: "branch" | "model"): Promise<boolean> {
  const { structure } = context;
  const { problem, lifting } = structure;
  const tight = tightenBounds(problem, lifting, box);
  // The linear rows of a problem with no expressions are known only by their tangents.
  const hasUnread = lifting.rows.some((row, i) => !row && problem.rows.linear[i]);
  const at = hasUnread ? await context.model.tangentAt(inside(tight, problem.variables.start)) : undefined;
  const { program } = linearModel(structure, { box: tight, envelopes: true, at, curved: "dropped", isProof: true });
  program.cost.fill(0);
  const milp = program.build();
  // The back end is quicker to find a point. Of the whole model it has been asked already.
  if (scope === "branch" && (await context.lp.solve(milp, PROPOSAL_LIMITS)).status !== "infeasible") return false;
  return (await (await loadTree()).checkMilp(context, milp, 0, WORK[scope])) === Infinity;
}
