// A solver in WebAssembly holds its thread, which then hears no abort. So on Node a MILP that may be aborted, and that
// is not done in a moment, moves to a worker thread that can be ended. Small ones never wait for a thread to start.

import type { LinearProgram, LpOptions, LpResult } from "../backend.js";

export interface SearchOptions extends LpOptions {
  /** Hears of each better point as it is found, so that a search which is broken off leaves something. */
  readonly onPoint?: (primals: Float64Array) => void;
}

export type Solve = (program: LinearProgram, options: SearchOptions) => LpResult | Promise<LpResult>;

/** As much of node:worker_threads as is used here. */
interface Port {
  postMessage(message: unknown): void;
  on<Value>(event: string, listener: (value: Value) => void): void;
}
interface Worker extends Port {
  ref(): void;
  unref(): void;
  terminate(): Promise<number>;
}
interface Threads {
  readonly Worker: new (url: URL, options: object) => Worker;
  readonly parentPort: Port | null;
}

/** Not an import, which a bundler would follow. There is none in a browser, or before Node 20.16. */
function threads(): Threads | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(id: string): Threads } };
  return process?.getBuiltinModule?.("node:worker_threads");
}

/** A MILP gets this long in the caller's thread before it starts over in the other. */
const TRIAL_SECONDS = 0.5;
/** With more entries than this it is unlikely to be done by then. */
const MOST_TRIAL_ENTRIES = 2000;

/** The body of the module that an `IntegerThread` runs. */
export function serveIntegers(solve: Solve): void {
  const port = threads()?.parentPort;
  port?.on("message", async ([program, options]: [LinearProgram, LpOptions]) =>
    port.postMessage(await solve(program, { ...options, onPoint: (primals) => port.postMessage(primals) })),
  );
}

/** Runs one solver's long MILPs, one at a time. Its thread starts with the first, and keeps no process alive. */
export class IntegerThread {
  readonly #locate: () => URL;
  #worker: Worker | undefined;
  /** False once a thread has failed to start, as when a bundler left its module behind. */
  #canStart = true;
  #last: Promise<unknown> = Promise.resolve();
  /** Gets the points and then the result of the MILP in hand, or nothing if the thread is lost. */
  #hear: ((message?: Float64Array | LpResult) => void) | undefined;

  /** The module `file`, which calls `serveIntegers`, lies beside the one at the URL `beside`. */
  constructor(file: string, beside: string) {
    this.#locate = () => new URL(file, beside);
  }

  /** Solves by `here`, or by the same solver in the thread. An abort gives `limit`. */
  async solve(program: LinearProgram, options: SearchOptions, here: Solve): Promise<LpResult> {
    const { signal, timeLimit = Infinity } = options;
    if (!signal || !this.#canStart || timeLimit <= 2 * TRIAL_SECONDS || !threads()) return here(program, options);
    const began = performance.now();
    const spent = (): number => (performance.now() - began) / 1000;
    const rest = (): SearchOptions => ({ ...options, timeLimit: Math.max(0, timeLimit - spent()) });
    if (!this.#worker && program.matrix.starts[program.rowLower.length] <= MOST_TRIAL_ENTRIES) {
      const result = await here(program, { ...options, timeLimit: TRIAL_SECONDS });
      // A solver's clock may run out a little early.
      const isCut = (result.status === "limit" || result.status === "feasible") && spent() > 0.9 * TRIAL_SECONDS;
      if (!isCut) return result;
      // The thread gets no head start from it, so that the answer does not depend on the machine's speed.
      if ("primals" in result) options.onPoint?.(result.primals);
    }
    return (await this.#inTurn(program, signal, rest)) ?? here(program, rest());
  }

  #inTurn(program: LinearProgram, signal: AbortSignal, rest: () => SearchOptions): Promise<LpResult | undefined> {
    return new Promise((resolve) => {
      const abort = (): void => resolve({ status: "limit" });
      signal.addEventListener("abort", abort);
      this.#last = this.#last
        .then(() => (signal.aborted ? abort() : this.#run(program, rest()).then(resolve)))
        .catch(() => {
          this.#canStart = false;
          resolve(undefined);
        })
        .finally(() => signal.removeEventListener("abort", abort));
    });
  }

  #run(program: LinearProgram, { signal, onPoint, ...options }: SearchOptions): Promise<LpResult> {
    return new Promise((resolve, reject) => {
      const worker = this.#worker ?? this.#start();
      const release = (): void => {
        signal?.removeEventListener("abort", abort);
        this.#hear = undefined;
        worker.unref();
      };
      const abort = (): void => {
        this.#worker = undefined;
        void worker.terminate();
        release();
        resolve({ status: "limit" });
      };
      worker.postMessage([program, options]);
      worker.ref();
      signal?.addEventListener("abort", abort);
      this.#hear = (message) => {
        if (ArrayBuffer.isView(message)) return onPoint?.(message);
        release();
        if (message) resolve(message);
        else reject(new Error("the thread was lost"));
      };
    });
  }

  #start(): Worker {
    const worker = new (threads() as Threads).Worker(this.#locate(), { execArgv: [] });
    const hear = (message?: Float64Array | LpResult): void => {
      if (this.#worker !== worker) return;
      if (!message) this.#worker = undefined;
      this.#hear?.(message);
    };
    worker.on("message", hear);
    worker.on("error", () => hear());
    worker.on("exit", () => hear());
    worker.unref();
    this.#worker = worker;
    return worker;
  }
}
