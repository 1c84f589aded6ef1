import {
  type IterationEvent,
  optimize,
  type Result,
  type Strategy,
  toResult,
  toWarmStart,
  type WarmStart,
} from "@stepbound/core";
import type { Executor } from "@stepbound/executor";
import { differentiate, type GradientKind } from "@stepbound/gradients";
import type { LpBackend } from "@stepbound/lp";
import { InputError, type Model, type Problem } from "@stepbound/model";
import type { SearchEvent, SearchWorker } from "@stepbound/search";
import { defaultLp } from "./default-lp.js";
import { type Method, toStrategy } from "./methods.js";
import { prepare, type Variant } from "./prepare.js";
import { workerFor } from "./start-task.js";
import { unknownName } from "./unknown-name.js";

export interface SolveOptions extends Variant {
  /** HiGHS unless given. */
  readonly lp?: LpBackend;
  /** A strategy, or the name of a built-in one with its default settings. The default is `slqp`. */
  readonly strategy?: Strategy | Method;
  /** `auto`, the default, takes exact derivatives where there are any and finite differences elsewhere. */
  readonly gradients?: GradientKind;
  /** How many finite-difference calls to an async simulator may run at once. */
  readonly concurrency?: number;
  /** An earlier result, matched by name, or a point by index. */
  readonly start?: Result | WarmStart;
  /** How many starts to solve from, keeping the best optimum. The first is `start`, or the model's own. */
  readonly starts?: number;
  /** The same seed gives the same starts. The default is 0. */
  readonly seed?: number;
  /** Where the starts run: in this thread unless given. */
  readonly executor?: Executor;
  /**
   * Sets an executor's workers up your own way, for what cannot travel as data: a model with JavaScript functions, a
   * back end, a strategy. The task's `setup` returns a `startHandler`.
   */
  readonly worker?: SearchWorker;
  /** In seconds, for all the starts together. */
  readonly timeLimit?: number;
  readonly maxIterations?: number;
  /** Ends the solve as `aborted`, with the best point so far. */
  readonly signal?: AbortSignal;
  /** False spares the solves that narrow down and measure a conflict. Its limits are then named without moves. */
  readonly explain?: boolean;
  readonly onIteration?: (event: IterationEvent) => void;
  /** Hears of the best plan so far, with several starts or with integer variables. */
  readonly onProgress?: (event: SearchEvent) => void;
}

const OPTION_NAMES: readonly string[] = [
  "case",
  "set",
  "lp",
  "strategy",
  "gradients",
  "concurrency",
  "start",
  "starts",
  "seed",
  "executor",
  "worker",
  "timeLimit",
  "maxIterations",
  "signal",
  "explain",
  "onIteration",
  "onProgress",
] satisfies (keyof SolveOptions)[];

/** JavaScript callers get no help from the types, and a misspelt limit must not be ignored. */
function checkOptions(options: SolveOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !OPTION_NAMES.includes(name)) throw unknownName("option", name, OPTION_NAMES);
  }
  const { lp = defaultLp, strategy = "", executor } = options;
  if (executor !== undefined && typeof executor?.open !== "function") {
    throw new InputError("executor must be an executor, such as `threads(4)`");
  }
  if (typeof lp?.open !== "function") throw new InputError("lp must be a back end, such as `await glpk()`");
  if (typeof strategy !== "string" && typeof strategy?.start !== "function") {
    throw new InputError('strategy must be a name such as "pslp", or a strategy such as `pslp()`');
  }
}

function warmStartOf(problem: Problem, start: Result | WarmStart): WarmStart {
  if ((start as WarmStart).x) return start as WarmStart;
  const { formatVersion, variables, constraints } = start as Result;
  if (formatVersion !== 1 || !variables || !constraints) {
    throw new InputError("start must be a result of format version 1, or a point such as { x }");
  }
  return toWarmStart(problem, start as Result);
}

/** Finds a local optimum, or the best of several. It rejects only for bad input: every other ending is a `status`. */
export async function solve(model: Model | Problem, options: SolveOptions = {}): Promise<Result> {
  checkOptions(options);
  const { lp = defaultLp, gradients, concurrency, timeLimit, maxIterations, signal, explain, onIteration } = options;
  const strategy = toStrategy(options.strategy);
  const problem = prepare(model, options);
  const smooth = differentiate(problem, { gradients, concurrency });
  const start = options.start && warmStartOf(problem, options.start);
  const local = { lp, strategy, start, timeLimit, maxIterations, signal, explain, onIteration };
  const { starts = 1, seed, executor, onProgress } = options;
  if (starts === 1 && !problem.variables.integer?.includes(1)) return toResult(problem, await optimize(smooth, local));

  // Most solves have one start, and need not wait for the search and its executor to load.
  const { search } = await import("@stepbound/search");
  const worker = options.worker ?? (executor && !executor.inProcess ? workerFor(problem, options) : undefined);
  return toResult(problem, await search(smooth, { ...local, starts, seed, executor, worker, onProgress }));
}
