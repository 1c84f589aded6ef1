import { addEvaluations } from "../evaluations.js";
import { improveAssignment } from "../integer/successive-milp.js";
import { openStart, type StartContext } from "../start/context.js";
import type { LocalMethod, StartObservers } from "../start/job.js";
import type { Structure } from "../structure.js";
import { withBoundingLp } from "./bounding-lp.js";
import type { ProofJob, ProofOutcome } from "./job.js";
import { FIRST_GAP, iterate } from "./outer-approximation.js";
import { prepare } from "./prepared.js";
import { propose } from "./proposal.js";
import { Subtree } from "./subtree.js";

/** Masters after the first are solved to this share of the gap asked. */
const MASTER_GAP = 0.4;

async function perform(context: StartContext, job: ProofJob): Promise<ProofOutcome["report"]> {
  const { task, gap, from, cutoff } = job;
  const prepared = prepare(context.structure);
  const box = prepared?.box;
  if (!box) return { kind: "tree", open: [], closed: prepared ? Infinity : -Infinity, solved: 0 };
  return withBoundingLp<ProofOutcome["report"]>(context, (lp) => {
    if (task.kind === "tree") return new Subtree(context, prepared, box, lp, task, gap).explore();
    if (task.kind === "proposal") return propose(context, prepared, box, lp, task, gap);
    const { cuts } = task;
    const incumbent = from && cutoff !== undefined ? { x: from.x, objective: cutoff } : undefined;
    const master = { cuts, incumbent, gap: Math.max(MASTER_GAP * gap, cuts ? 0 : FIRST_GAP) };
    return iterate(context, prepared, box, lp, master);
  });
}

/** Gives nothing for a job whose turn came too late. */
export async function runProofJob(
  structure: Structure,
  method: LocalMethod,
  job: ProofJob,
  signal?: AbortSignal,
  observers?: StartObservers,
): Promise<ProofOutcome | undefined> {
  if (signal?.aborted || Date.now() >= job.deadline) return undefined;
  const context = openStart(structure, method, job, signal, observers);
  const { plans, budget, model, ranking } = context;
  structure.problem.resetDifferences?.();
  const report = await perform(context, job);
  const found = plans.incumbent;
  if (found && ranking.beats(found.objective, job.cutoff) && !budget.limit) {
    if (structure.integers.length > 0 && !prepare(structure)?.isConvex) await improveAssignment(context, found);
    // The solves so far were short, and stopped at the first stationary point.
    if (plans.incumbent?.status !== "optimal") await plans.solve({ x: (plans.incumbent ?? found).x }, undefined, true);
  }
  structure.problem.resetDifferences?.();
  const { best, incumbent, history } = plans;
  const isBeaten = incumbent && best?.status === "optimal" && ranking.beats(incumbent.objective, best.objective);
  const counts = { iterations: budget.iterations, evaluations: addEvaluations(budget.evaluations, model.evaluations) };
  const solution = isBeaten ? incumbent : best;
  const plan = solution && { solution: { ...solution, ...counts }, history, extent: ranking.extent };
  return { index: job.index, report, plan, counts };
}
