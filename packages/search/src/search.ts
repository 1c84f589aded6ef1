import type { IterationEvent, Solution, WarmStart } from "@stepbound/core";
import { type Executor, inline, type Session, type Task } from "@stepbound/executor";
import { type DifferentiableProblem, InputError } from "@stepbound/model";
import { type LocalMethod, type StartJob, type StartOutcome, startHandler } from "./start.js";
import { Tally } from "./tally.js";

/** What observers hear after each start. */
export interface SearchEvent {
  /** How many starts have ended, and how many were asked for. */
  readonly done: number;
  readonly starts: number;
  /** The best objective at a feasible point so far. */
  readonly best?: number;
  /** Whether the start that just ended found it. */
  readonly improved: boolean;
  readonly seconds: number;
}

/** How workers outside this thread get the problem and the method. */
export interface SearchWorker<Shared = unknown> {
  /** Its `setup` returns a `startHandler`. */
  readonly task: Task<Shared, StartJob, StartOutcome>;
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
  /** Hears the iterations of the starts that run in this thread. */
  readonly onIteration?: (event: IterationEvent) => void;
  readonly onProgress?: (event: SearchEvent) => void;
}

const ROUND = 4;

function validate({ starts = 1, seed = 0, timeLimit = 0 }: SearchOptions): void {
  if (!Number.isSafeInteger(starts) || starts < 1) {
    throw new InputError(`starts must be a whole number from 1 up, not ${starts}`);
  }
  if (!Number.isSafeInteger(seed) || seed < 0)
    throw new InputError(`seed must be a whole number from 0 up, not ${seed}`);
  if (!(timeLimit >= 0)) throw new InputError(`The time limit must be 0 seconds or more, not ${timeLimit}`);
}

function openSession(problem: DifferentiableProblem, options: SearchOptions): Promise<Session<StartJob, StartOutcome>> {
  const { executor = inline(), worker, signal, starts } = options;
  const session = { signal, expectedJobs: starts };
  if (!executor.inProcess) {
    if (worker) return executor.open(worker.task, worker.shared, session);
    throw new InputError("an executor that runs starts elsewhere needs the worker option");
  }
  const handler = startHandler(problem, options);
  const setup = () => (job: StartJob, stop: AbortSignal) => handler(job, stop, options.onIteration);
  return executor.open({ name: "start", url: import.meta.url, setup }, null, session);
}

/** Solves `problem` from several starts, and returns the best verified optimum. It throws only for bad input. */
export async function search(problem: DifferentiableProblem, options: SearchOptions): Promise<Solution> {
  validate(options);
  const { starts = 1, seed = 0, timeLimit = Infinity, maxIterations, signal, onProgress } = options;
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const deadline = Date.now() + 1000 * timeLimit;
  const own = options.start ?? { x: problem.variables.start };
  const tally = new Tally(problem.sense);
  const first = { index: 0, seed, move: "given", from: own, maxIterations, seconds: timeLimit, deadline } as const;
  const session = await openSession(problem, options);
  try {
    for (let next = 0; next < starts && seconds() < timeLimit && !signal?.aborted; ) {
      const jobs = Array.from({ length: Math.min(ROUND, starts - next) }, (): StartJob => {
        const index = next++;
        if (index === 0) return first;
        const limits = { index, maxIterations: maxIterations ?? 200, seconds: timeLimit / 4 };
        if (index % 2 === 0 && tally.leader)
          return { ...first, ...limits, move: "perturb", from: { x: tally.leader.x } };
        return { ...first, ...limits, move: "spread" };
      });
      for (const pending of jobs.map((job) => session.run(job))) {
        const outcome = await pending;
        if (!outcome.ok) continue;
        tally.add(outcome.value.solution);
        const improved = tally.leader === outcome.value.solution;
        onProgress?.({ done: tally.starts, starts, best: tally.leader?.objective, improved, seconds: seconds() });
      }
      if (tally.best?.status === "unbounded") break;
    }
  } finally {
    await session.close();
  }
  const best = tally.best ?? (await startHandler(problem, options)(first, signal)).solution;
  const { iterations, evaluations } = tally;
  return {
    ...best,
    ...(signal?.aborted ? { status: "aborted", message: "The search was aborted." } : {}),
    iterations,
    evaluations,
    seconds: seconds(),
    search: { starts: tally.starts, seed, optima: tally.optima() },
  };
}
