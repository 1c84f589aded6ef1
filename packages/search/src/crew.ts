import { inline, type Task } from "@stepbound/executor";
import { InputError } from "@stepbound/model";
import type { StartJob, StartObservers, StartOutcome } from "./job.js";
import type { SearchOptions } from "./options.js";
import type { Settings } from "./schedule.js";
import type { Shape } from "./shape.js";
import { runStart } from "./start.js";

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
  settings: Settings,
  options: SearchOptions,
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
  const here = { task: { name: "start", url: import.meta.url, setup: () => runHere }, shared: null };
  const chosen = executor.inProcess ? here : worker;
  if (!chosen) throw new InputError("an executor that runs starts elsewhere needs the worker option");
  const task = chosen.task as Task<unknown, StartJob, StartOutcome | undefined>;
  const session = await executor.open(task, chosen.shared, { signal, expectedJobs: settings.starts });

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
  const delay =
    Math.max(0, settings.deadline - Date.now()) + 1000 * Math.max(GRACE_SECONDS, GRACE_SHARE * settings.timeLimit);
  if (delay < LONGEST_TIMER) timer = setTimeout(() => crew.close().catch(() => {}), delay);
  return crew;
}
