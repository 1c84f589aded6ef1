/**
 * Does one job. When `signal` aborts, it has a moment to return what it has before it is dropped. Calling `alive` starts
 * its time-out afresh, which tells a slow job from one that hangs.
 */
export type Handler<Input, Output> = (input: Input, signal: AbortSignal, alive: () => void) => Output | Promise<Output>;

/**
 * A kind of job. Code never travels: a thread imports the task from `url`, and another machine must already have a task
 * of the same `name`. Shared data, inputs and outputs travel by structured clone.
 */
export interface Task<Shared, Input, Output> {
  readonly name: string;
  /** The `import.meta.url` of a module that exports this task. */
  readonly url: string;
  /** Runs once in each place that does jobs. */
  setup(shared: Shared): Handler<Input, Output> | Promise<Handler<Input, Output>>;
}

export interface Failure {
  readonly ok: false;
  /** `error`: the handler threw. `crash`: it took its thread or its worker down. */
  readonly reason: "error" | "crash" | "timeout" | "aborted";
  readonly message: string;
}

export type Outcome<Output> = { readonly ok: true; readonly value: Output } | Failure;

export interface SessionOptions {
  /** Drops the jobs that wait, and passes the abort on to those that run. */
  readonly signal?: AbortSignal;
  /** How many jobs are likely to come. Workers for them start at once; otherwise they start on demand. */
  readonly expectedJobs?: number;
}

export interface JobOptions {
  /** In seconds, from when the job starts or last calls `alive`. Waiting and `setup` do not count. */
  readonly timeout?: number;
}

/** A run of jobs of one task, on the same shared data. */
export interface Session<Input, Output> {
  /** How many unfinished jobs keep every worker busy. */
  readonly capacity: number;
  /** Jobs start in the order given. Rejects only when the executor itself is lost, never for what a job did. */
  run(input: Input, options?: JobOptions): Promise<Outcome<Output>>;
  /** Drops unfinished jobs and frees the workers. */
  close(): Promise<void>;
}

export interface Executor {
  /** Whether jobs run in the caller's own thread, where shared data and inputs may hold functions. */
  readonly inProcess: boolean;
  /** Rejects with what `setup` threw, where `setup` runs on this machine. */
  open<Shared, Input, Output>(
    task: Task<Shared, Input, Output>,
    shared: Shared,
    options?: SessionOptions,
  ): Promise<Session<Input, Output>>;
}
