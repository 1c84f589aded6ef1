import type { DifferentiableProblem } from "@stepbound/model";
import { Attempt } from "./attempt.js";
import type { LocalMethod, StartJob, StartObservers, StartOutcome } from "./job.js";
import { runMove } from "./moves.js";
import { type Shape, shapeOf } from "./shape.js";

/** Gives nothing for a start whose turn came too late. */
export type StartHandler = (job: StartJob, signal?: AbortSignal) => Promise<StartOutcome | undefined>;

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
