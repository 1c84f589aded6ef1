import type { IterationEvent, Solution, WarmStart } from "@stepbound/core";
import { type DifferentiableProblem, InputError } from "@stepbound/model";
import { conclude, unstarted, withoutWholeValue } from "./conclusion.js";
import { type CrewOptions, openCrew } from "./crew.js";
import { explained } from "./explanation.js";
import { beats } from "./ranking.js";
import { nextRound, type Plan } from "./schedule.js";
import { shapeOf } from "./shape.js";
import { Tally } from "./tally.js";

/** What observers hear when a start ends, and when one in this thread finds a better plan. */
export interface SearchEvent {
  /** How many starts have ended, and how many were asked for. */
  readonly done: number;
  readonly starts: number;
  /** The best objective at a feasible point so far. */
  readonly best?: number;
  /** Whether `best` is new. */
  readonly improved: boolean;
  readonly bound?: number;
  /** The iterations of the local solve that gave the answer so far. */
  readonly history: readonly IterationEvent[];
  readonly seconds: number;
}

export interface SearchOptions extends CrewOptions {
  /** 1 by default. The first is `start`, or the problem's own. */
  readonly starts?: number;
  readonly seed?: number;
  readonly start?: WarmStart;
  /** In seconds, for the whole search. */
  readonly timeLimit?: number;
  /** For each start. */
  readonly maxIterations?: number;
  /** False spares the solves that narrow down and measure the conflict of an `infeasible` answer. */
  readonly explain?: boolean;
  /** Hears the iterations of every local solve that runs in this thread. */
  readonly onIteration?: (event: IterationEvent) => void;
  readonly onProgress?: (event: SearchEvent) => void;
}

function validate({ starts = 1, seed = 0, timeLimit = 0 }: SearchOptions): void {
  if (!Number.isSafeInteger(starts) || starts < 1) {
    throw new InputError(`starts must be a whole number from 1 up, not ${starts}`);
  }
  if (!Number.isSafeInteger(seed) || seed < 0)
    throw new InputError(`seed must be a whole number from 0 up, not ${seed}`);
  if (!(timeLimit >= 0)) throw new InputError(`The time limit must be 0 seconds or more, not ${timeLimit}`);
}

/** Solves `problem` from several starts, with its integer variables whole. It throws only for bad input. */
export async function search(problem: DifferentiableProblem, options: SearchOptions): Promise<Solution> {
  validate(options);
  const { starts = 1, seed = 0, timeLimit = Infinity, start, maxIterations, signal } = options;
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const plan: Plan = { starts, seed, start, maxIterations, timeLimit, deadline: Date.now() + 1000 * timeLimit };
  const shape = shapeOf(problem);
  const refusal = withoutWholeValue(shape, start);
  if (refusal) return refusal;
  const tally = new Tally(shape.sense);
  let best: number | undefined;
  function announce(objective: number | undefined): void {
    const improved = objective !== undefined && beats(shape.sense, objective, best);
    if (improved) best = objective;
    const { starts: done, bound, history } = tally;
    options.onProgress?.({ done, starts, best, improved, bound, history, seconds: seconds() });
  }

  const isLate = (): boolean => Date.now() >= plan.deadline;
  const crew = await openCrew(shape, plan, options, { onIteration: options.onIteration, onPlan: announce });
  try {
    for (let next = 0; next < starts && !tally.isSettled && (next === 0 || !isLate()) && !signal?.aborted; ) {
      const round = nextRound(shape, plan, tally, next);
      next += round.length;
      for await (const outcome of crew.run(round)) {
        tally.add(outcome);
        announce(tally.leader?.objective);
      }
    }
  } finally {
    await crew.close();
  }
  const cut = signal?.aborted ? "aborted" : isLate() ? "time-limit" : undefined;
  const answer = tally.best ?? unstarted(problem, start, crew.crash);
  const { lp, strategy, explain } = options;
  const last = { lp, strategy, explain, maxIterations, signal, timeLimit: Math.max(0, timeLimit - seconds()) };
  return { ...(await explained(shape, conclude(shape, plan, tally, answer, cut), last)), seconds: seconds() };
}
