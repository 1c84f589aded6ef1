// The last steps of a start with integers: enumeration where assignments are few, and local search on a new incumbent.

import type { Solution } from "@stepbound/core";
import { inside } from "../box.js";
import type { StartContext } from "../start/context.js";
import type { Findings } from "../start/job.js";
import { isBlackBox } from "./allowance.js";
import { isEnumerable, solveEveryAssignment } from "./enumeration.js";
import { searchNeighbours } from "./local-search.js";

/** Local search must make its first gain within this share of the start's iterations so far, or these few. */
const PATIENCE = { share: 0.1, least: 20 };

/** It seldom betters what MILPs and a tree have found. It runs to its end where it is cheap, or all that there is. */
function patienceOf({ structure, job, budget }: StartContext): number {
  if (structure.isPureInteger || isBlackBox(structure) || job.gap !== undefined) return Infinity;
  return Math.max(PATIENCE.least, PATIENCE.share * budget.iterations);
}

/** The start's best plan, if its solve stalled and no verified plan is as good. */
function stalledIncumbent({ plans: { incumbent, best }, ranking }: StartContext): Solution | undefined {
  if ((incumbent?.status !== "stalled" && incumbent?.status !== "failed") || best?.status === "unbounded")
    return undefined;
  return best?.status !== "optimal" || ranking.beats(incumbent.objective, best.objective) ? incumbent : undefined;
}

/** Solves a stalled incumbent's assignment again: from the plan, and then from the model's start, for another path. */
async function verifyIncumbent(context: StartContext): Promise<void> {
  const { start, integer } = context.structure.problem.variables;
  for (const isAfresh of [false, true]) {
    const plan = stalledIncumbent(context);
    if (!plan || context.budget.limit || !context.ranking.beats(plan.objective, context.job.cutoff)) return;
    const x = plan.x.map((value, j) => (isAfresh && !integer?.[j] ? start[j] : value));
    await context.plans.solve({ x }, undefined, true);
  }
}

/** A plan is no optimum while a better one is known, so an unverified incumbent becomes the start's verdict. */
export async function polish(context: StartContext, findings: Findings): Promise<Findings> {
  const { structure, job, ranking } = context;
  if (findings.verdict) return findings;
  await verifyIncumbent(context);
  if (findings.isDone || context.plans.isSettled(findings.claim ?? findings.bound))
    return { ...findings, verdict: stalledIncumbent(context) };
  if (job.index === 0 && !structure.isPureInteger && isEnumerable(structure)) {
    const { variables } = structure.problem;
    await solveEveryAssignment(context, context.plans.best?.x ?? inside(variables, variables.start));
  }
  const { best } = context.plans;
  if (!best?.feasible || best.status === "unbounded" || !ranking.beats(best.objective, job.cutoff)) return findings;
  // The solves so far stopped at the first stationary point, which may be a saddle.
  if (!structure.isPureInteger && !context.budget.limit) await context.plans.solve({ x: best.x }, undefined, true);
  await searchNeighbours(context, context.plans.best ?? best, patienceOf(context));
  return { ...findings, verdict: stalledIncumbent(context) };
}
