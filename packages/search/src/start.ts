import type { IterationEvent } from "@stepbound/core";
import { optimize, type Solution, type Strategy, type WarmStart } from "@stepbound/core";
import type { LpBackend } from "@stepbound/lp";
import type { DifferentiableProblem } from "@stepbound/model";
import { randomStream } from "./random.js";
import { perturbedPoint, spreadPoint } from "./sampling.js";

/** How a start finds the point that it sets out from. */
export type Move = "given" | "spread" | "perturb";

/** One start, as plain data. What comes of it depends on nothing else, unless time runs out. */
export interface StartJob {
  readonly index: number;
  readonly seed: number;
  readonly move: Move;
  /** The point that the move works from. */
  readonly from: WarmStart;
  readonly maxIterations?: number;
  /** The most that this start may take. */
  readonly seconds: number;
  /** When the whole search ends, as `Date.now()` counts. */
  readonly deadline: number;
}

export interface StartOutcome {
  readonly solution: Solution;
}

export interface LocalMethod {
  readonly lp: LpBackend;
  readonly strategy: Strategy;
}

export type StartHandler = (
  job: StartJob,
  signal?: AbortSignal,
  onIteration?: (event: IterationEvent) => void,
) => Promise<StartOutcome>;

/** Runs starts of `problem`. The `setup` of a worker's task returns this. */
export function startHandler(problem: DifferentiableProblem, { lp, strategy }: LocalMethod): StartHandler {
  return async ({ index, seed, move, from, maxIterations, seconds, deadline }, signal, onIteration) => {
    const draw = move === "spread" ? spreadPoint : perturbedPoint;
    const start = move === "given" ? from : { x: draw(problem.variables, from.x, randomStream(seed, index)) };
    const timeLimit = Math.max(0, Math.min(seconds, (deadline - Date.now()) / 1000));
    return {
      solution: await optimize(problem, { lp, strategy, start, maxIterations, timeLimit, signal, onIteration }),
    };
  };
}
