// Proofs that a node has no feasible point. A local solve that ends `infeasible` has only found a local minimum of the
// violation. That is a proof if each row in conflict is convex on the side that is violated. A quadratic xᵀQx is convex if
//
//   Qⱼⱼ ≥ Σ_{k≠j} |Qⱼₖ|   for every j   (Gershgorin, 1931).
//
// The other proof is an infeasible McCormick relaxation: relaxation/checks.ts.

import type { Solution } from "@stepbound/core";
import type { Box } from "../box.js";
import type { Structure } from "../structure.js";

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
