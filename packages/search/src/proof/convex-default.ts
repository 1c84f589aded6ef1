// Outer approximation within the first start, for a convex model when no gap is asked for. It begins in a single tree
// (Quesada and Grossmann, 1992), which gives the bound and settles a small model. If that is not enough, masters better the
// plan. The allowances are counts, so that the search is repeatable and a hard model does not run on for ever.

import { type Box, clamp } from "../box.js";
import type { Row } from "../factorable/model.js";
import type { StartContext } from "../start/context.js";
import type { Findings } from "../start/job.js";
import { type BoundingLp, withBoundingLp } from "./bounding-lp.js";
import { FIRST_GAP, iterate } from "./outer-approximation.js";
import { type Prepared, prepare } from "./prepared.js";
import { boundBySmallTree } from "./small-tree.js";

const TREE = { gap: 5e-6, guesses: 12 };
/** The tree's work: so much for each row and column, which is about a thousand LPs, but no more than a few seconds'. */
const WORK = { each: 2500, least: 100_000, most: 1_500_000 };
/** With more curves than this for each variable, as in a fit to much data, an LP costs more than a solve of the model. */
const MOST_CURVES = 4;
const MOST_MASTERS = 12;
/** A plan within this share of what varies in the objective is as good as the best. */
const CLOSE = 1e-5;

/** Whether the best plan is verified, and close to the minimized `bound`. */
function isClose({ structure, plans: { best }, ranking }: StartContext, { model }: Prepared, bound: number): boolean {
  if (best?.status !== "optimal") return false;
  const objective = structure.sense * best.objective;
  const room = Math.max(CLOSE * Math.abs(objective - model.constant), ranking.errorAt(best.objective));
  return Math.abs(objective - bound) <= room;
}

async function solveMasters(context: StartContext, prepared: Prepared, box: Box, lp: BoundingLp): Promise<Findings> {
  const { structure, plans, budget } = context;
  let cuts: readonly Row[] | undefined;
  for (let count = 0; count < MOST_MASTERS && !budget.limit; count++) {
    const { incumbent } = plans;
    const gap = incumbent ? CLOSE / 2 : FIRST_GAP;
    const { claim, isStuck, ...report } = await iterate(context, prepared, box, lp, { cuts, incumbent, gap });
    cuts = report.cuts;
    if (claim !== undefined && isClose(context, prepared, claim))
      return { claim: structure.sense * claim, isDone: true };
    // Where the masters are too hard to finish, the other heuristics would seldom better their plan.
    if (claim === undefined && plans.best?.status === "optimal" && plans.incumbent === incumbent)
      return { isDone: true };
    if (isStuck && (claim === undefined || count > 0)) break;
  }
  return {};
}

/** Plans that are found on the way go to `context`. */
export async function approximateIfConvex(context: StartContext): Promise<Findings> {
  const prepared = prepare(context.structure);
  const box = prepared?.box;
  if (!prepared?.isConvex || !box || prepared.curves.length === 0) return {};
  if (prepared.curves.length > MOST_CURVES * context.structure.box.lower.length) return {};
  const work = clamp(WORK.each * (box.lower.length + prepared.model.rows.length), WORK.least, WORK.most);
  const least = await boundBySmallTree(context, prepared, { ...TREE, work });
  if (least === Infinity) return {};
  const bound = least > -Infinity ? context.structure.sense * least + 0 : undefined;
  if (isClose(context, prepared, least)) return { bound, isDone: true };
  return { bound, ...(await withBoundingLp(context, (lp) => solveMasters(context, prepared, box, lp))) };
}
