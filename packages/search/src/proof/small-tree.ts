// A tree within one start. A MILP has no multipliers, so the back end's word for its optimum, or for `infeasible`, proves
// nothing. Only what such a tree proves is reported.

import type { LinearProgram } from "@stepbound/lp";
import type { StartContext } from "../start/context.js";
import { withBoundingLp } from "./bounding-lp.js";
import { ROOT, type TreeTask } from "./job.js";
import { type Prepared, prepareMilp } from "./prepared.js";
import { Subtree } from "./subtree.js";

/** A MILP's nodes are closed this near the best plan. */
const MILP_GAP = 1e-7;

/** The bound, minimized. Infinity if no point is feasible. Plans that are found on the way go to `context`. */
export async function boundBySmallTree(
  context: StartContext,
  prepared: Prepared,
  { work, guesses, gap }: Pick<TreeTask, "work" | "guesses"> & { readonly gap: number },
): Promise<number> {
  const { box } = prepared;
  if (!box) return Infinity;
  const task: TreeTask = { kind: "tree", nodes: [ROOT], work, isDepthFirst: false, guesses };
  return withBoundingLp(context, async (lp) => {
    const tree = new Subtree(context, prepared, box, lp, task, gap);
    const { open, closed } = await tree.explore();
    return open.reduce((least, { bound }) => Math.min(least, bound), Math.min(closed, tree.cutoff));
  });
}

/** The same for a MILP that relaxes the model, and whose first columns are its variables. */
export function checkMilp(context: StartContext, milp: LinearProgram, constant: number, work: number): Promise<number> {
  return boundBySmallTree(context, prepareMilp(milp, constant), { work, guesses: 0, gap: MILP_GAP });
}
