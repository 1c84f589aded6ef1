// A MILP solver takes 1e-6 for 0, and so lets 1e-6 × M through a switch that is off; with a large M it also cuts off
// good points. This is a branch and bound (Land and Doig, 1960) around such a solver. A node whose tightened Ms are
// moderate goes to the solver whole, and any other is bounded by its LP. A value counts as whole only if rounding it
// keeps the rows and the cost. Most programs are settled at the root, by one call.

import type { LinearProgram, LpFailure, LpOptions, LpResult } from "../backend.js";
import { rounded, split } from "./branching.js";
import { bigMOf, brokenRows, hasNoWholeValue, isFreeInteger, withoutFixedTerms } from "./rows.js";
import type { IntegerThread, SearchOptions } from "./thread.js";
import { HARMLESS_M, tighten } from "./tightening.js";

export interface UncheckedSolver {
  /** Solves an LP, or a MILP to the solver's own tolerances. */
  solve(program: LinearProgram, options: SearchOptions): LpResult | Promise<LpResult>;
  /** The largest M at which its proofs are believed. It should be well below 1 / its tolerance for a whole value. */
  readonly trustedM: number;
  /** Where its long MILPs run, so that `signal` can stop them. */
  readonly thread?: IntegerThread;
}

/** A term with a coefficient below this may be dropped by the solver, and matters if it can reach the second. */
const FAINT = { coefficient: 1e-9, term: 1e-6 };
/** HiGHS's own default. */
const DEFAULT_GAP = 1e-4;
/** A bound this close to a whole number stands for that number. */
const WHOLE = 1e-9;
/** Costs are the same within this share of the terms of the best point's, plus this share of the least coefficient. */
const COST_ERROR = { terms: 1e-13, coefficient: 1e-6 };
/** A run that only seeks a first point gets this many nodes, and this share of the time. */
const FIRST_POINT = { nodes: 100, share: 0.5 };
/** Against `nodeLimit`, a call of the MILP solver counts as this many nodes. */
const NODES_PER_MILP = 25;
/** The LP that completes a point may overrun the time limit by this many seconds, since without it the point is lost. */
const GRACE = 0.5;
/** A search that never waits would keep an abort from being heard. */
const MILLISECONDS_BETWEEN_PAUSES = 50;

interface Node extends Pick<LinearProgram, "lower" | "upper"> {
  /** No point within the node costs less. */
  readonly bound: number;
}

function isTrusted(program: LinearProgram, { trustedM }: UncheckedSolver): boolean {
  const { lower, upper, matrix } = program;
  const isLost = (value: number, k: number): boolean => {
    const reach = Math.abs(value) * (upper[matrix.columns[k]] - lower[matrix.columns[k]]);
    return Math.abs(value) < FAINT.coefficient && reach > FAINT.term && reach < Infinity;
  };
  return bigMOf(program) <= trustedM && !matrix.values.subarray(0, matrix.starts.at(-1)).some(isLost);
}

class CheckedSearch {
  readonly #program: LinearProgram;
  readonly #options: LpOptions;
  readonly #solver: UncheckedSolver;
  readonly #deadline: number;
  readonly #hasBigM: boolean;
  #costError = 0;
  #best: { primals: Float64Array; objective: number } | undefined;
  /** Why some node was left unsettled. */
  #doubt: LpFailure | undefined;
  #nodes = 0;

  constructor(program: LinearProgram, options: LpOptions, solver: UncheckedSolver) {
    this.#program = program;
    this.#options = { ...options, gap: options.gap ?? DEFAULT_GAP, basis: undefined };
    this.#solver = solver;
    this.#deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
    this.#hasBigM = bigMOf(program) > HARMLESS_M;
  }

  get #secondsLeft(): number {
    return this.#options.signal?.aborted ? 0 : Math.max(0, (this.#deadline - performance.now()) / 1000);
  }

  async run(): Promise<LpResult> {
    const { incumbent, nodeLimit = Infinity } = this.#options;
    const root = { lower: this.#program.lower, upper: this.#program.upper, bound: -Infinity };
    if (incumbent?.length === root.lower.length && incumbent.every(Number.isFinite)) await this.#offer(incumbent, true);
    let isRootTrusted = isTrusted(this.#programAt(root), this.#solver);
    if (!isRootTrusted) await this.#seekFirstPoint(root);

    let open: Node[] = [root];
    let lastPause = performance.now();
    for (let node = open.pop(); node; node = open.pop()) {
      if (this.#meets(node.bound)) continue;
      if (this.#options.signal && performance.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
        await new Promise((resume) => setTimeout(resume));
        lastPause = performance.now();
      }
      if (this.#secondsLeft === 0 || (node !== root && this.#nodes >= nodeLimit)) {
        this.#doubt = { status: "limit" };
        break;
      }
      const before = this.#best;
      const children = await this.#expand(node);
      if (children === "unbounded") return this.#unboundedIfFeasible();
      open.push(...children);
      // A better point tightens the Ms, perhaps so far that the solver can take over from the root.
      if (
        !isRootTrusted &&
        open.length > 0 &&
        this.#best !== before &&
        isTrusted(this.#programAt(root), this.#solver)
      ) {
        [open, isRootTrusted] = [[root], true];
      }
    }
    return this.#answer();
  }

  #answer(): LpResult {
    if (!this.#best) return this.#doubt ?? { status: "infeasible" };
    const { cost, rowLower } = this.#program;
    const multipliers = { duals: new Float64Array(rowLower.length), reducedCosts: new Float64Array(cost.length) };
    return { status: this.#doubt ? "feasible" : "optimal", ...this.#best, ...multipliers };
  }

  #programAt({ lower, upper }: Node): LinearProgram {
    const program = { ...this.#program, lower, upper };
    return this.#hasBigM ? tighten(program, this.#best?.objective ?? Infinity) : withoutFixedTerms(program);
  }

  #gapAt(objective: number): number {
    return (this.#options.gap ?? 0) * Math.abs(objective);
  }

  /** Whether the best point is as good as `bound`, to within the gap. */
  #meets(bound: number): boolean {
    if (!this.#best) return false;
    const { objective } = this.#best;
    return objective - bound <= this.#gapAt(objective) + this.#costError;
  }

  /** The rounding of `point` if it keeps the rows, or else the best point with its whole values if `mayMend`. */
  async #wholePoint(point: Float64Array, mayMend: boolean): Promise<Float64Array | undefined> {
    const program = this.#program;
    const ifFeasible = (x: Float64Array) => (brokenRows(program, x).length === 0 ? x : undefined);
    const whole = rounded(program, point);
    if (ifFeasible(whole)) return whole;
    if (!mayMend) return undefined;
    const fix = (bound: number, j: number): number => (program.integer?.[j] ? whole[j] : bound);
    const fixed = withoutFixedTerms({ ...program, lower: program.lower.map(fix), upper: program.upper.map(fix) });
    const mended = await this.#solver.solve({ ...fixed, integer: undefined }, { timeLimit: this.#secondsLeft + GRACE });
    return "primals" in mended ? ifFeasible(rounded(program, mended.primals)) : undefined;
  }

  /** Keeps the whole point that `point` leads to, if it is the best so far. Tells whether there is one. */
  async #offer(point: Float64Array, mayMend: boolean): Promise<boolean> {
    const primals = await this.#wholePoint(point, mayMend);
    if (!primals) return false;
    let [objective, terms, least] = [0, 0, Infinity];
    for (const [j, cost] of this.#program.cost.entries()) {
      objective += cost * primals[j];
      terms += Math.abs(cost * primals[j]);
      if (cost !== 0) least = Math.min(least, Math.abs(cost));
    }
    if (objective <= (this.#best?.objective ?? Infinity)) {
      this.#best = { primals, objective };
      this.#costError = COST_ERROR.terms * terms + COST_ERROR.coefficient * least;
    }
    return true;
  }

  /** One run of the solver's own search. If a limit ends it, the best point that it told of is kept. */
  async #search(program: LinearProgram, limits: LpOptions): Promise<LpResult> {
    const solver = this.#solver;
    const costOf = (x: Float64Array): number => program.cost.reduce((sum, cost, j) => sum + cost * x[j], 0);
    let told: Float64Array | undefined;
    const onPoint = (primals: Float64Array): void => {
      if (!told || costOf(primals) < costOf(told)) told = primals;
    };
    const options = { ...this.#options, ...limits, onPoint };
    const result = await (solver.thread?.solve(program, options, solver.solve.bind(solver)) ??
      solver.solve(program, options));
    if (
      told &&
      (result.status === "limit" || (result.status === "feasible" && costOf(told) < costOf(result.primals)))
    ) {
      await this.#offer(told, true);
    }
    return result;
  }

  async #seekFirstPoint(root: Node): Promise<void> {
    const nodeLimit = Math.min(FIRST_POINT.nodes, this.#options.nodeLimit ?? Infinity);
    const timeLimit = FIRST_POINT.share * this.#secondsLeft;
    const result = await this.#search(this.#programAt(root), { nodeLimit, timeLimit });
    if ("primals" in result) await this.#offer(result.primals, true);
  }

  /** Settles the node, or gives its parts. */
  async #expand(node: Node): Promise<Node[] | "unbounded"> {
    const program = this.#programAt(node);
    const hasChoice = program.cost.some((_, j) => isFreeInteger(program, j));
    let isMilp = hasChoice && isTrusted(program, this.#solver);
    let result: LpResult | undefined;
    if (isMilp) result = await this.#search(program, { incumbent: this.#best?.primals, timeLimit: this.#secondsLeft });
    if (!result || result.status === "failed") {
      isMilp = false;
      result = await this.#solver.solve({ ...program, integer: undefined }, { timeLimit: this.#secondsLeft });
    }
    this.#nodes += isMilp ? NODES_PER_MILP : 1;
    if (result.status === "infeasible") return [];
    if (result.status === "unbounded") return "unbounded";
    if (result.status === "limit") return this.#leave(result);
    if (!("primals" in result)) {
      // The parts of an LP that was too hard have fewer Ms. An endless range could be split for ever.
      const isBoxed = program.lower.every((low, j) => !program.integer?.[j] || program.upper[j] - low < Infinity);
      return this.#partsOf(program, isBoxed ? program.cost.map(() => 0) : undefined, node.bound, result);
    }

    const isPoint = await this.#offer(result.primals, isMilp || !hasChoice);
    if (result.status === "feasible" && this.#best) return this.#leave({ status: "limit" });
    const found = result.status === "optimal" ? result.objective : node.bound;
    if (this.#meets(found) || (isPoint && !hasChoice)) return [];
    const bound = Math.max(node.bound, isMilp && found > -Infinity ? found - this.#gapAt(found) : found);
    const failure = { status: "failed", message: "the integer search gave a point that breaks a row" } as const;
    return this.#partsOf(program, result.primals, bound, failure);
  }

  #partsOf(program: LinearProgram, point: Float64Array | undefined, bound: number, otherwise: LpFailure): Node[] {
    const parts = point ? split(program, point) : [];
    return parts.length > 0 ? parts.map((part) => ({ ...part, bound })) : this.#leave(otherwise);
  }

  #leave(reason: LpFailure): Node[] {
    this.#doubt = reason;
    return [];
  }

  /** With a ray in its relaxation, a MILP is unbounded if it has any point (Meyer, 1974). */
  async #unboundedIfFeasible(): Promise<LpResult> {
    if (this.#best) return { status: "unbounded" };
    const { cost } = this.#program;
    if (cost.every((each) => each === 0)) return { status: "failed", message: "a program without costs was unbounded" };
    const options = { ...this.#options, timeLimit: this.#secondsLeft };
    const found = await new CheckedSearch({ ...this.#program, cost: cost.map(() => 0) }, options, this.#solver).run();
    return "primals" in found ? { status: "unbounded" } : found;
  }
}

/** For adapters: solves a MILP by calls of `solver`, so that the answer holds with its integers exactly whole. */
export async function solveIntegers(
  program: LinearProgram,
  options: LpOptions,
  solver: UncheckedSolver,
): Promise<LpResult> {
  if (!((options.gap ?? 0) >= 0)) return { status: "failed", message: `the gap must be 0 or more, not ${options.gap}` };
  const lower = program.lower.map((bound, j) => (program.integer?.[j] ? Math.ceil(bound - WHOLE) + 0 : bound));
  const upper = program.upper.map((bound, j) => (program.integer?.[j] ? Math.floor(bound + WHOLE) : bound));
  if (lower.some((bound, j) => bound > upper[j])) return { status: "infeasible" };
  // Where its columns have no bounds, branching on such a row would never end.
  if (program.rowLower.some((_, i) => hasNoWholeValue(program, i))) return { status: "infeasible" };
  return new CheckedSearch({ ...program, lower, upper }, options, solver).run();
}
