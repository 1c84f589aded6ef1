import pLimit from "p-limit";
import type { Failure, JobOptions, Outcome } from "./executor.js";

/** After an abort, running jobs have this long to hand in what they have. */
const GRACE_MILLISECONDS = 1000;
/** Timers overflow beyond this, and would fire at once. */
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

const ABORTED: Failure = { ok: false, reason: "aborted", message: "the job was aborted" };

export function failure(reason: Failure["reason"], thrown: unknown): Failure {
  return { ok: false, reason, message: thrown instanceof Error ? thrown.message : String(thrown) };
}

/** The link between a running job and its supervisor. It is no `AbortSignal`, as those are slow to make and to collect. */
export interface Leash {
  /** Sets the job's clock running from zero. Absent for a job with no time-out. */
  readonly started: (() => void) | undefined;
  /** Set by the attempt, and called when its answer is no longer wanted. */
  onDrop?: () => void;
}

/** Does a job somewhere. */
type Attempt<Input, Output> = (input: Input, leash: Leash) => Promise<Outcome<Output>>;

interface Supervisor<Input, Output> {
  run(input: Input, options?: JobOptions): Promise<Outcome<Output>>;
  close(): void;
}

/** What local executors have in common: the order of jobs, their time-outs, and the end of a session. */
export function supervise<Input, Output>(
  concurrency: number,
  signal: AbortSignal | undefined,
  attempt: Attempt<Input, Output>,
): Supervisor<Input, Output> {
  const limit = pLimit(concurrency);
  const running = new Set<(failure: Failure) => void>();
  let closed = false;
  let grace: ReturnType<typeof setTimeout> | undefined;

  const close = (): void => {
    closed = true;
    clearTimeout(grace);
    signal?.removeEventListener("abort", startGrace);
    for (const drop of running) drop(ABORTED);
  };
  const startGrace = (): void => {
    grace = setTimeout(close, GRACE_MILLISECONDS);
  };
  signal?.addEventListener("abort", startGrace);

  const watch = (input: Input, timeout: number): Promise<Outcome<Output>> =>
    new Promise((resolve) => {
      if (closed || signal?.aborted) return resolve(ABORTED);
      let timer: ReturnType<typeof setTimeout> | undefined;
      const settle = (outcome: Outcome<Output>): void => {
        clearTimeout(timer);
        running.delete(drop);
        resolve(outcome);
      };
      const drop = (why: Failure): void => {
        leash.onDrop?.();
        settle(why);
      };
      const started = (): void => {
        if (!running.has(drop)) return;
        clearTimeout(timer);
        timer = setTimeout(() => drop(failure("timeout", `no answer within ${timeout} s`)), timeout * 1000);
      };
      const leash: Leash = { started: timeout * 1000 <= LONGEST_TIMER_MILLISECONDS ? started : undefined };
      running.add(drop);
      attempt(input, leash).then(settle, (thrown) => settle(failure("error", thrown)));
    });

  return { run: (input, options) => limit(watch, input, options?.timeout ?? Infinity), close };
}
