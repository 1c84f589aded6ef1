// Proofs that a node has no feasible point. A local solve that ends `infeasible` has only found a local minimum of the
// violation. That is a proof if each row in conflict is convex on the side that is violated. A quadratic xᵀQx is convex if
//
//   Qⱼⱼ ≥ Σ_{k≠j} |Qⱼₖ|   for every j   (Gershgorin, 1931).
//
// The other proof is an infeasible McCormick relaxation.

import type { Solution } from "@stepbound/core";
import { type Box, inside } from "../box.js";
import { tightenBounds } from "../relaxation/bound-tightening.js";
import { linearModel } from "../relaxation/linear-model.js";
import type { StartContext } from "../start/context.js";
import { PROPOSAL_LIMITS } from "../start/lp-solver.js";
import type { Structure } from "../structure.js";

/** The work of the tree that checks one branch. */
const BRANCH_WORK = 30_000;

/** Whether `sign` times row `i` is linear, or a quadratic that is convex by diagonal dominance, within `box`. */
function isConvex({ problem, lifting }: Structure, { lower, upper }: Box, i: number, sign: number): boolean {
  const row = lifting.rows[i];
  if (!row) return problem.rows.linear[i] === 1;
  const margins = new Map<number, number>();
  row.columns.forEach((column, k) => {
    const pair = lifting.products[column - lower.length];
    if (!pair || pair.some((j) => lower[j] === upper[j])) return;
    const share = (pair[0] === pair[1] ? sign * row.values[k] : -Math.abs(row.values[k])) / 2;
    for (const j of pair) margins.set(j, (margins.get(j) ?? 0) + share);
  });
  return [...margins.values()].every((margin) => margin >= 0);
}

/** Whether `solution` is infeasible, and each constraint of its conflict passes `test`. */
function conflictPasses(
  { problem }: Structure,
  solution: Solution,
  test: (i: number, sign: number) => boolean,
): boolean {
  if (solution.status !== "infeasible" || !solution.conflict) return false;
  return solution.conflict.every(({ kind, name, side }) => {
    const i = problem.rows.names.indexOf(name);
    return kind === "variable" || (i >= 0 && test(i, side === "upper" ? 1 : -1));
  });
}

export const isConvexConflict = (structure: Structure, box: Box, solution: Solution): boolean =>
  conflictPasses(structure, solution, (i, sign) => isConvex(structure, box, i, sign));

/** Whether each row in conflict is convex or linear in the integers, so that it is as sure as a continuous model's. */
export function isContinuousConflict(structure: Structure, solution: Solution): boolean {
  const { sparsity, variables } = structure.problem;
  const isFlat = (j: number): boolean => !variables.integer?.[j] || variables.linear[j] === 1;
  const columnsOf = (i: number) => sparsity.columns.subarray(sparsity.starts[i], sparsity.starts[i + 1]);
  return conflictPasses(
    structure,
    solution,
    (i, sign) => isConvex(structure, structure.box, i, sign) || columnsOf(i).every(isFlat),
  );
}

/** Whether the linear rows and the envelopes leave no whole point within `box`, as a tree with so much `work` proves. */
export async function isRelaxationEmpty(context: StartContext, box: Box, work: number = BRANCH_WORK): Promise<boolean> {
  const { structure } = context;
  const tight = tightenBounds(structure.problem, structure.lifting, box);
  // The linear rows of a problem with no expressions are known only by their tangents.
  const hasUnread = structure.lifting.rows.some((row, i) => !row && structure.problem.rows.linear[i]);
  const at = hasUnread ? await context.model.tangentAt(inside(tight, structure.problem.variables.start)) : undefined;
  const { program } = linearModel(structure, { box: tight, envelopes: true, at, curved: "dropped", isProof: true });
  program.cost.fill(0);
  const milp = program.build();
  // The back end is far quicker to say that there is a point.
  if (work <= BRANCH_WORK && (await context.lp.solve(milp, PROPOSAL_LIMITS)).status !== "infeasible") return false;
  const { checkMilp } = await import("../proof/small-tree.js");
  return (await checkMilp(context, milp, 0, work)) === Infinity;
}
