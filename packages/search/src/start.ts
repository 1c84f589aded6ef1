import type { Solution } from "@stepbound/core";
import type { DifferentiableProblem } from "@stepbound/model";
import { Attempt } from "./attempt.js";
import { inside } from "./box.js";
import { searchIntegers } from "./integer-search.js";
import { improveAssignment, PATIENCE, planFrom } from "./integer-steps.js";
import type { LocalMethod, StartJob, StartObservers, StartOutcome } from "./job.js";
import { rebuild, rebuildPart } from "./rebuilding.js";
import { recurse } from "./recursion.js";
import { randomPlan, solveRelaxation } from "./relaxation.js";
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

/** The share of spread starts that take their qualities from a corner of the relaxation. */
const FROM_CORNERS = 0.5;

/** Where an LP or a MILP would have a start set out from. */
interface Origin extends Pick<Findings, "bound"> {
  readonly x?: Float64Array;
}

async function proposeOrigin(attempt: Attempt, centre: Float64Array): Promise<Origin> {
  const { shape, random, job } = attempt;
  if (job.move === "relax") {
    const { x, bound } = await solveRelaxation(attempt, centre);
    return { x, bound };
  }
  if (job.move === "rebuild") {
    const part = await (shape.integers.length > 0 ? rebuildPart : rebuild)(attempt, centre);
    return { x: part?.x };
  }
  const canRelax = shape.pools.length > 0 && shape.lifting.objective;
  const x = job.move === "spread" && canRelax && random() < FROM_CORNERS ? await randomPlan(attempt) : undefined;
  return { x };
}

async function runMove(attempt: Attempt): Promise<Findings> {
  const { shape, random, job } = attempt;
  const { variables } = shape.problem;
  const hasIntegers = shape.integers.length > 0;
  if (job.move === "given") {
    if (hasIntegers && job.index === 0) return searchIntegers(attempt);
    await attempt.descend(job.from);
    return {};
  }
  const centre = inside(variables, job.from?.x ?? variables.start);
  const { x: proposed, bound } = await proposeOrigin(attempt, centre);
  const draw = job.move === "spread" || job.move === "relax" ? spreadPoint : perturbedPoint;
  const x = proposed ?? inside(variables, draw(shape.box, centre, random));
  const isRelaxed = proposed && job.move !== "rebuild" && shape.pools.length > 0 && shape.isQuadratic;
  if (!hasIntegers)
    await attempt.descend({ x: isRelaxed && (job.move === "relax" || random() < 0.5) ? await recurse(attempt, x) : x });
  else if (proposed) await improveAssignment(attempt, await attempt.descend({ x }, PATIENCE));
  else await planFrom(attempt, x);
  return { bound };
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
