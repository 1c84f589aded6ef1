import { type Executor, inline, type Task } from "@stepbound/executor";
import { InputError } from "@stepbound/model";
import type { LocalMethod, StartJob, StartObservers, StartOutcome } from "./job.js";
import type { Plan } from "./schedule.js";
import type { Shape } from "./shape.js";
import { runStart } from "./start.js";

export type StartTask<Shared> = Task<Shared, StartJob, StartOutcome | undefined>;

/** How workers outside this thread get the problem and the method. */
export interface SearchWorker<Shared = unknown> {
  /** Its `setup` returns a `startHandler`. */
  readonly task: StartTask<Shared>;
  readonly shared: Shared;
}

export interface CrewOptions extends LocalMethod {
  /** `inline()` by default. One that runs starts elsewhere needs `worker`. */
  readonly executor?: Executor;
  readonly worker?: SearchWorker;
  readonly signal?: AbortSignal;
}

/** Runs the rounds of one search. */
export interface Crew {
  /** Yields in the order of `jobs`, leaving out the starts that were lost. */
  run(jobs: readonly StartJob[]): AsyncGenerator<StartOutcome>;
  /** Why a start last took its worker down. */
  crash?: string;
  close(): Promise<void>;
}

/** Starts keep the time limit themselves. One that hangs is dropped after this many seconds or this share more. */
const GRACE_SECONDS = 0.7;
const GRACE_SHARE = 0.07;
/** Timers take 32-bit delays. */
const LONGEST_TIMER = 2 ** 31 - 1;

export async function openCrew(
  shape: Shape,
  plan: Plan,
  options: CrewOptions,
  observers: StartObservers,
): Promise<Crew> {
  const { executor = inline(), worker, signal } = options;
  // An executor passes on only the message of an error.
  let thrown: unknown;
  const runHere = (job: StartJob, stop: AbortSignal) =>
    runStart(shape, options, job, stop, observers).catch((error: unknown) => {
      thrown = error;
      throw error;
    });
  const here: SearchWorker = { task: { name: "start", url: import.meta.url, setup: () => runHere }, shared: null };
  const chosen = executor.inProcess ? here : worker;
  if (!chosen) throw new InputError("an executor that runs starts elsewhere needs the worker option");
  const session = await executor.open(chosen.task, chosen.shared, { signal, expectedJobs: plan.starts });

  let timer: ReturnType<typeof setTimeout> | undefined;
  let closing: Promise<void> | undefined;
  const crew: Crew = {
    async *run(jobs) {
      const outcomes = jobs.map((job) => session.run(job));
      // The loss of the executor is heard once, below.
      for (const pending of outcomes) pending.catch(() => {});
      for (const pending of outcomes) {
        const outcome = await pending;
        if (outcome.ok && outcome.value) yield outcome.value;
        else if (!outcome.ok && outcome.reason === "error") throw thrown ?? new InputError(outcome.message);
        else if (!outcome.ok && outcome.reason === "crash") crew.crash = outcome.message;
      }
    },
    close() {
      clearTimeout(timer);
      closing ??= session.close();
      return closing;
    },
  };
  const delay = Math.max(0, plan.deadline - Date.now()) + 1000 * Math.max(GRACE_SECONDS, GRACE_SHARE * plan.timeLimit);
  if (delay < LONGEST_TIMER) timer = setTimeout(() => crew.close().catch(() => {}), delay);
  return crew;
}
