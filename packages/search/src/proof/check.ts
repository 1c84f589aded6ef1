// A MILP has no multipliers, so the back end's word for its optimum, or for `infeasible`, proves nothing. Where a start
// would report that word, a small tree of our own checks it, and only what the tree proves is reported.

import type { LinearProgram } from "@stepbound/lp";
import type { StartContext } from "../start/context.js";
import { withBoundingLp } from "./bounding-lp.js";
import { ROOT, type TreeTask } from "./job.js";
import { type Prepared, prepareMilp } from "./prepared.js";
import { Subtree } from "./subtree.js";

/** Nodes are closed this near the best plan. */
const GAP = 1e-7;

/** The bound, minimized, that a tree proves with so much `work`. Infinity if no point is feasible. */
export async function checkedBound(context: StartContext, prepared: Prepared, work: number): Promise<number> {
  const { box } = prepared;
  if (!box) return Infinity;
  const task: TreeTask = { kind: "tree", nodes: [ROOT], work, rootWork: work, isDepthFirst: false, guesses: 0 };
  return withBoundingLp(context, async (lp) => {
    const tree = new Subtree(context, prepared, box, lp, task, GAP);
    const { open, closed } = await tree.explore();
    return open.reduce((least, { bound }) => Math.min(least, bound), Math.min(closed, tree.cutoff));
  });
}

/** The same for a MILP that relaxes the model, and whose first columns are its variables. */
export function checkMilp(context: StartContext, milp: LinearProgram, constant: number, work: number): Promise<number> {
  return checkedBound(context, prepareMilp(milp, constant), work);
}
