// The limits and the counts of one solve of a kinked model, shared by the smooth solves of all its pieces.

import {
  createSampler,
  type OptimizeOptions,
  optimize,
  type Solution,
  type Tangent,
  type Verdict,
} from "@stepbound/core";
import { type DifferentiableProblem, InputError, type Problem } from "@stepbound/model";
import { type Eventually, isPending } from "@stepbound/model/internal";
import {
  type Differentiate,
  type KinkedModel,
  type Reading,
  type Rewriting,
  read,
  type Scope,
  slopesAt,
} from "@stepbound/reformulate";
import { translatingEvents } from "./events.js";

export type Ending = Pick<Verdict, "status" | "message">;

/** Core's default. */
const FEASIBILITY_TOLERANCE = 1e-6;
const MILLISECONDS_BETWEEN_PAUSES = 50;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Throws for bad options. With a time limit of 0, core checks them against the user's problem and takes no step. */
export async function refuseBadInput(problem: DifferentiableProblem, options: OptimizeOptions): Promise<void> {
  await optimize(problem, { ...options, timeLimit: Math.min(options.timeLimit ?? 0, 0), onIteration: undefined });
}

export class Budget {
  readonly options: OptimizeOptions;
  readonly differentiate: Differentiate;
  readonly tolerance: number;
  iterations = 0;
  readonly evaluations: { functions: number; gradients: number } = { functions: 0, gradients: 0 };
  readonly #solveSmooth: typeof optimize;
  readonly #began = performance.now();
  #lastPause = this.#began;
  #solves = 0;
  #isOutOfIterations = false;

  constructor(options: OptimizeOptions, differentiate: Differentiate, solveSmooth: typeof optimize) {
    this.#solveSmooth = solveSmooth;
    this.options = options;
    this.differentiate = differentiate;
    this.tolerance = options.feasibilityTolerance ?? FEASIBILITY_TOLERANCE;
  }

  get seconds(): number {
    return (performance.now() - this.#began) / 1000;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.options.timeLimit ?? Infinity) - this.seconds);
  }

  /** The limit that has been reached, if one has. */
  get limit(): Ending | undefined {
    const { signal, maxIterations } = this.options;
    if (signal?.aborted) return { status: "aborted", message: "The solve was aborted." };
    if (this.secondsLeft === 0) return { status: "time-limit", message: "The time limit was reached." };
    if (!this.#isOutOfIterations) return undefined;
    return { status: "iteration-limit", message: `The limit of ${maxIterations} iterations was reached.` };
  }

  /** Yields to the event loop now and then, so that an abort is noticed between short solves. */
  async pause(): Promise<void> {
    if (!this.options.signal || performance.now() - this.#lastPause < MILLISECONDS_BETWEEN_PAUSES) return;
    await new Promise((resume) => setTimeout(resume));
    this.#lastPause = performance.now();
  }

  /** Runs code that may call a simulator. Gives nothing if that fails, or if a limit comes first. */
  async #guarded<Value>(run: () => Eventually<Value>): Promise<Value | undefined> {
    const { signal } = this.options;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let giveUp = (): void => {};
    try {
      const value = run();
      if (!isPending(value)) return value;
      const limit = new Promise<undefined>((resolve) => {
        giveUp = () => resolve(undefined);
      });
      timer = setTimeout(giveUp, signal?.aborted ? 0 : Math.min(1000 * this.secondsLeft, LONGEST_TIMER));
      signal?.addEventListener("abort", giveUp);
      return await Promise.race([value, limit]);
    } catch (error) {
      if (error instanceof InputError) throw error;
      return undefined;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", giveUp);
    }
  }

  /** The model at the user's part of `x`, in the cells that it lies in. */
  async read(model: KinkedModel, x: Float64Array): Promise<Reading> {
    const { lower, upper } = model.problem.variables;
    const inside = lower.map((low, j) => Math.min(Math.max(x[j], low), upper[j]));
    const inputs = new Float64Array(model.algebra.tape.inputCount).fill(Number.NaN);
    if (model.algebra.simulations.length > 0) this.evaluations.functions++;
    inputs.set((await this.#guarded(() => model.algebra.inputsAt(inside))) ?? inside);
    return read(model, inputs);
  }

  /** The derivatives of the model's smooth operations. A limit ends the differences of a simulator between two calls. */
  slopes(model: KinkedModel, at: Reading): Promise<Scope["slopes"] | undefined> {
    const jacobianOf = async (operations: Problem): Promise<Float64Array> => {
      const problem = this.differentiate(operations);
      const { start } = problem.variables;
      const jacobian = new Float64Array(problem.sparsity.columns.length);
      this.evaluations.gradients++;
      await problem.derivatives(start, new Float64Array(start.length), jacobian, () => {
        if (this.limit) throw new Error(this.limit.message);
        this.evaluations.functions++;
      });
      return jacobian;
    };
    return this.#guarded(() => slopesAt(model, at, jacobianOf));
  }

  /** Runs solves of another problem in the time left. Their evaluations count; their iterations are not counted or reported. */
  async silently<Value>(run: (budget: Budget) => Promise<Value>): Promise<Value> {
    const silent = { timeLimit: this.secondsLeft, start: undefined, maxIterations: undefined, onIteration: undefined };
    const inner = new Budget({ ...this.options, ...silent }, this.differentiate, this.#solveSmooth);
    const value = await run(inner);
    this.#count(inner);
    return value;
  }

  #count({ evaluations }: Pick<Verdict, "evaluations">): void {
    this.evaluations.functions += evaluations.functions;
    this.evaluations.gradients += evaluations.gradients;
  }

  /** The values and first derivatives of a rewriting at `x`, unless it is undefined there or a limit comes first. */
  async tangent({ problem }: Rewriting, x: Float64Array): Promise<Tangent | undefined> {
    const sampler = createSampler(this.differentiate(problem), {
      timeLimit: this.secondsLeft,
      signal: this.options.signal,
    });
    const tangent = await sampler.tangent(x);
    this.#count({ evaluations: sampler.counts() });
    return tangent;
  }

  /** One smooth solve, within what is left of the limits and of `changes.maxIterations`. */
  async solve(model: KinkedModel, { problem }: Rewriting, changes: Partial<OptimizeOptions>): Promise<Solution> {
    await this.pause();
    const { options, iterations: before } = this;
    const smooth = this.differentiate(problem);
    const isFirst = this.#solves++ === 0;
    const left = (options.maxIterations ?? Infinity) - before;
    const most = Math.min(left, changes.maxIterations ?? Infinity);
    const { onIteration } = options;
    const solution = await this.#solveSmooth(smooth, {
      ...options,
      explain: false,
      ...changes,
      timeLimit: this.secondsLeft,
      maxIterations: most < Infinity ? most : undefined,
      onIteration:
        onIteration &&
        translatingEvents(model, smooth, (event) => {
          if (event.iteration === 0 && !isFirst) return;
          onIteration({ ...event, iteration: before + event.iteration, seconds: this.seconds });
        }),
    });
    this.iterations += solution.iterations;
    this.#count(solution);
    this.#isOutOfIterations ||= solution.status === "iteration-limit" && solution.iterations >= left;
    return solution;
  }
}
