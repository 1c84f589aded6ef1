import type { Opened, Outcome, Progress, Question, Reply } from "../messages.js";

/** In milliseconds. A solve hears "stop" only between its LPs, and one LP can be long. */
const GRACE = 4000;

/** The worker was ended before it answered. */
export class Stopped extends Error {}

/** The page's side of the worker. */
export class Solver {
  #worker: Worker | undefined;
  #reject: ((error: Error) => void) | undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;
  readonly #onProgress: (progress: Progress) => void;

  constructor(onProgress: (progress: Progress) => void) {
    this.#onProgress = onProgress;
  }

  /** Drops any question that is still unanswered. */
  ask(question: Question & { kind: "open" }): Promise<Opened>;
  ask(question: Question & { kind: "solve" }): Promise<Outcome>;
  ask(question: Question): Promise<Opened | Outcome> {
    this.cancel();
    this.#worker ??= new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      worker.onerror = ({ message }) =>
        this.cancel(new Error(`The solver could not run${message ? `: ${message}` : ". Reload the page."}`));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.kind === "progress") return this.#onProgress(data);
        this.#settle();
        if (data.kind === "fault") reject(Object.assign(new Error(data.faults[0]), { faults: data.faults }));
        else resolve(data.answer);
      };
      worker.postMessage(question);
    });
  }

  /** Asks for the best plan so far, and ends the worker if that does not come soon. */
  stop(): void {
    if (!this.#reject) return;
    this.#worker?.postMessage("stop");
    this.#deadline ??= setTimeout(() => this.cancel(), GRACE);
  }

  cancel(reason: Error = new Stopped()): void {
    if (!this.#reject) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#reject(reason);
    this.#settle();
  }

  #settle(): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#reject = undefined;
  }
}
