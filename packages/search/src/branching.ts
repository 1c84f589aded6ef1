import type { Solution } from "@stepbound/core";
import type { Attempt } from "./attempt.js";
import { type Box, copyOf } from "./box.js";
import { PATIENCE } from "./integer-steps.js";
import { WHOLE } from "./propagation.js";

interface Node {
  readonly box: Box;
  readonly parent: Solution;
}

function mostFractional(integers: readonly number[], x: Float64Array): number | undefined {
  let chosen: number | undefined;
  let farthest = WHOLE;
  for (const j of integers) {
    const distance = Math.abs(x[j] - Math.round(x[j]));
    if (distance > farthest) [chosen, farthest] = [j, distance];
  }
  return chosen;
}

/**
 * Branch and bound on local solves, depth first from the solved `root`, for at most `nodes` of them. Run to its end,
 * it is exact for a convex model. Tells whether it ended with every branch found infeasible.
 */
export async function branch(attempt: Attempt, box: Box, root: Solution, nodes: number): Promise<boolean> {
  const open: Node[] = [];
  let isAllInfeasible = true;

  async function expand(within: Box, solution: Solution): Promise<void> {
    if (solution.status === "infeasible") return;
    const j = mostFractional(attempt.shape.integers, solution.x);
    if (!solution.feasible || j === undefined) isAllInfeasible = false;
    if (!solution.feasible || (solution.status === "optimal" && !attempt.isAhead(solution.objective))) return;
    if (j === undefined) {
      await attempt.descend({ x: solution.x });
      return;
    }
    const [down, up] = [copyOf(within), copyOf(within)];
    down.upper[j] = Math.floor(solution.x[j]);
    up.lower[j] = Math.ceil(solution.x[j]);
    const nearerLast = solution.x[j] - down.upper[j] < 0.5 ? [up, down] : [down, up];
    for (const child of nearerLast) open.push({ box: child, parent: solution });
  }

  await expand(box, root);
  for (let solved = 0; solved < nodes && !attempt.limit && attempt.best?.status !== "unbounded"; ) {
    const node = open.pop();
    if (!node) return isAllInfeasible;
    const { x, rowMarginals, basis, objective, status } = node.parent;
    if (status === "optimal" && !attempt.isAhead(objective)) continue;
    solved++;
    await expand(node.box, await attempt.relax(node.box, { x, rowMarginals, basis }, PATIENCE));
  }
  return false;
}
