// Outer approximation within the first start, for a convex model when no gap is asked for. Its allowance is a count, so
// that the search is repeatable and a hard model does not run on for ever.

import type { Row } from "../factorable/model.js";
import type { StartContext } from "../start/context.js";
import type { Findings } from "../start/job.js";
import { withBoundingLp } from "./bounding-lp.js";
import { checkedBound } from "./check.js";
import { FIRST_GAP, iterate } from "./outer-approximation.js";
import { prepare } from "./prepared.js";

const MOST_MASTERS = 12;
/** Within this share of the master's optimum, the first master that brings no better plan is the last. */
const CLOSE = 1e-5;
/** The work of the tree that checks a master's word that the plan is the best. */
const CHECK_WORK = 100_000;

/** Plans that are found on the way go to `context`. */
export async function approximateIfConvex(context: StartContext): Promise<Findings> {
  const { structure, plans, budget, ranking } = context;
  const prepared = prepare(structure);
  const box = prepared?.box;
  if (!prepared?.isConvex || !box || prepared.curves.length === 0) return {};
  let [bound, claim] = [-Infinity, -Infinity];
  const isDone = await withBoundingLp(context, async (lp) => {
    let cuts: readonly Row[] | undefined;
    for (let count = 0; count < MOST_MASTERS && !budget.limit; count++) {
      const { incumbent } = plans;
      const report = await iterate(context, prepared, box, lp, { cuts, incumbent, gap: cuts ? 0 : FIRST_GAP });
      const isCut = report.claim === undefined;
      cuts = report.cuts;
      bound = report.bound ?? bound;
      claim = Math.max(bound, report.claim ?? claim);
      const { best } = plans;
      if (best?.status === "optimal") {
        const objective = structure.sense * best.objective;
        const left = Math.abs(objective - claim);
        const isClose = left <= CLOSE * Math.abs(objective - prepared.model.constant);
        const isMet = left <= ranking.errorAt(best.objective);
        // Where the masters are too hard to finish, the other heuristics would seldom better their plan.
        if (isMet || (plans.incumbent === incumbent && (isCut || isClose))) {
          if (isMet || isClose) bound = Math.max(bound, await checkedBound(context, prepared, CHECK_WORK));
          return true;
        }
      }
      if (report.isStuck && (isCut || count > 0)) break;
    }
    return false;
  });
  const inSense = (value: number) => (Number.isFinite(value) ? structure.sense * value : undefined);
  return { bound: inSense(bound), claim: inSense(claim), isDone };
}
