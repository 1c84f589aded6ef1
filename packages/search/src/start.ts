import type { Solution } from "@stepbound/core";
import type { DifferentiableProblem } from "@stepbound/model";
import { Attempt } from "./attempt.js";
import { inside } from "./box.js";
import { searchIntegers } from "./integer-search.js";
import { improveAssignment, PATIENCE, planFrom } from "./integer-steps.js";
import type { LocalMethod, StartJob, StartObservers, StartOutcome } from "./job.js";
import { rebuildPart, solveRelaxation } from "./relaxation.js";
import { perturbedPoint, spreadPoint } from "./sampling.js";
import { type Shape, shapeOf } from "./shape.js";

/** Gives nothing for a start whose turn came too late. */
export type StartHandler = (job: StartJob, signal?: AbortSignal) => Promise<StartOutcome | undefined>;

/** What a start has learnt of the whole problem. */
export interface Findings {
  readonly bound?: number;
  /** How the start ends, in place of its best solve. */
  readonly verdict?: Solution;
  readonly isFinal?: boolean;
}

async function runMove(attempt: Attempt): Promise<Findings> {
  const { shape, random, job } = attempt;
  const { move, from } = job;
  const hasIntegers = shape.integers.length > 0;
  if (move === "given") {
    if (hasIntegers) return searchIntegers(attempt);
    await attempt.descend(from);
    return {};
  }
  const centre = inside(shape.problem.variables, from.x);
  const relaxed = move === "relax" ? await solveRelaxation(attempt, centre) : undefined;
  const proposed = move === "rebuild" ? await rebuildPart(attempt, centre) : relaxed?.x;
  const draw = move === "spread" || move === "relax" ? spreadPoint : perturbedPoint;
  const x = proposed ?? inside(shape.problem.variables, draw(shape.box, centre, random));
  if (!hasIntegers) await attempt.descend({ x });
  else if (proposed) await improveAssignment(attempt, await attempt.descend({ x }, PATIENCE));
  else await planFrom(attempt, x);
  return { bound: relaxed?.bound };
}

export async function runStart(
  shape: Shape,
  method: LocalMethod,
  job: StartJob,
  signal?: AbortSignal,
  observers?: StartObservers,
): Promise<StartOutcome | undefined> {
  const attempt = new Attempt(shape, method, job, signal, observers);
  if (job.index > 0 && (signal?.aborted || Date.now() >= job.deadline)) return undefined;
  const { verdict, ...findings } = await runMove(attempt);
  const best = verdict ?? attempt.best ?? (await attempt.descend(job.from));
  const { iterations, evaluations, history, limit } = attempt;
  const status = best.status === "stalled" && shape.integers.length > 0 && limit ? limit : best.status;
  return { ...findings, solution: { ...best, status, iterations, evaluations }, history };
}

/** Runs starts of `problem`. The `setup` of a worker's task returns this. */
export function startHandler(problem: DifferentiableProblem, method: LocalMethod): StartHandler {
  const shape = shapeOf(problem);
  return (job, signal) => runStart(shape, method, job, signal);
}
