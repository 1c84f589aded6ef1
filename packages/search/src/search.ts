import { type IterationEvent, optimize, type Solution, type WarmStart } from "@stepbound/core";
import { type Executor, inline, type Session, type Task } from "@stepbound/executor";
import { type DifferentiableProblem, InputError } from "@stepbound/model";
import { conclude } from "./conclusion.js";
import type { LocalMethod, StartJob, StartObservers, StartOutcome } from "./job.js";
import { beats } from "./ranking.js";
import { nextRound, type Plan } from "./schedule.js";
import { type Shape, shapeOf } from "./shape.js";
import { runStart } from "./start.js";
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

export type StartTask<Shared> = Task<Shared, StartJob, StartOutcome | undefined>;

/** How workers outside this thread get the problem and the method. */
export interface SearchWorker<Shared = unknown> {
  /** Its `setup` returns a `startHandler`. */
  readonly task: StartTask<Shared>;
  readonly shared: Shared;
}

export interface SearchOptions extends LocalMethod {
  /** 1 by default. The first is `start`, or the problem's own. */
  readonly starts?: number;
  readonly seed?: number;
  readonly start?: WarmStart;
  /** `inline()` by default. Any other needs `worker`. */
  readonly executor?: Executor;
  readonly worker?: SearchWorker;
  /** In seconds, for the whole search. */
  readonly timeLimit?: number;
  /** For each start. */
  readonly maxIterations?: number;
  readonly signal?: AbortSignal;
  /** Hears the iterations of every local solve that runs in this thread. */
  readonly onIteration?: (event: IterationEvent) => void;
  readonly onProgress?: (event: SearchEvent) => void;
}

/** A start that has not answered this long after the time limit is dropped. */
const GRACE_SECONDS = 0.7;

function validate({ starts = 1, seed = 0, timeLimit = 0 }: SearchOptions): void {
  if (!Number.isSafeInteger(starts) || starts < 1) {
    throw new InputError(`starts must be a whole number from 1 up, not ${starts}`);
  }
  if (!Number.isSafeInteger(seed) || seed < 0) throw new InputError(`seed must be a whole number from 0 up, not ${seed}`);
  if (!(timeLimit >= 0)) throw new InputError(`The time limit must be 0 seconds or more, not ${timeLimit}`);
}

type Starts = Session<StartJob, StartOutcome | undefined>;

function openSession(shape: Shape, options: SearchOptions, observers: StartObservers): Promise<Starts> {
  const { executor = inline(), worker, signal, starts } = options;
  const session = { signal, expectedJobs: starts };
  if (executor.inProcess) {
    const setup = () => (job: StartJob, stop: AbortSignal) => runStart(shape, options, job, stop, observers);
    return executor.open({ name: "start", url: import.meta.url, setup }, null, session);
  }
  if (!worker) throw new InputError("an executor that runs starts elsewhere needs the worker option");
  return executor.open(worker.task, worker.shared, session);
}

/** Solves `problem` from several starts, with its integer variables whole. It throws only for bad input. */
export async function search(problem: DifferentiableProblem, options: SearchOptions): Promise<Solution> {
  validate(options);
  const { lp, strategy, starts = 1, seed = 0, timeLimit = Infinity, maxIterations, signal } = options;
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const start = options.start ?? { x: problem.variables.start };
  const plan: Plan = { starts, seed, start, maxIterations, timeLimit, deadline: Date.now() + 1000 * timeLimit };
  const shape = shapeOf(problem);
  const tally = new Tally(shape.sense);
  let best: number | undefined;
  function announce(objective: number | undefined): void {
    const improved = objective !== undefined && beats(shape.sense, objective, best);
    if (improved) best = objective;
    const { starts: done, bound, history } = tally;
    options.onProgress?.({ done, starts, best, improved, bound, history, seconds: seconds() });
  }

  const isLate = (): boolean => Date.now() >= plan.deadline;
  const session = await openSession(shape, options, { onIteration: options.onIteration, onPlan: announce });
  try {
    for (let next = 0; next < starts && !tally.isSettled && !isLate() && !signal?.aborted; ) {
      const round = nextRound(shape, plan, tally, next);
      next += round.length;
      const timeout = timeLimit < Infinity ? timeLimit - seconds() + GRACE_SECONDS : undefined;
      for (const pending of round.map((job) => session.run(job, { timeout }))) {
        const outcome = await pending;
        if (!outcome.ok && outcome.reason === "error") throw new InputError(outcome.message);
        if (!outcome.ok || !outcome.value) continue;
        tally.add(outcome.value);
        announce(tally.leader?.objective);
      }
    }
  } finally {
    await session.close();
  }
  const cut = signal?.aborted ? "aborted" : isLate() ? "time-limit" : undefined;
  const answer = tally.best ?? (await optimize(problem, { lp, strategy, start, timeLimit: 0 }));
  return { ...conclude(shape, plan, tally, answer, cut), seconds: seconds() };
}
