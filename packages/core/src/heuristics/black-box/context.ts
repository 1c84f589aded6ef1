// The state that the methods for a black box share: the limits, the noise estimate, the scales and the incumbent.
// Lengths are in the scaled maximum norm, ‖d‖ = maxⱼ |dⱼ| / sizeⱼ.
import type { DifferentiableProblem, Roughness } from "@stepbound/model";
import { type Budget, Interruption, startBudget } from "../../evaluation/budget.js";
import { withinBounds } from "../../evaluation/domain.js";
import type { Point, Values } from "../../evaluation/evaluator.js";
import { guardHessian, HESSIAN_FAILED, type HessianGuard } from "../../evaluation/hessian-guard.js";
import type { OptimizeOptions } from "../../options.js";
import type { Solution } from "../../result.js";
import type { Strategy } from "../../strategy.js";
import { ROUNDING, tolerancesOf } from "../../termination/tolerances.js";
import { type BlackBoxEvaluator, createBlackBoxEvaluator } from "./evaluator.js";

/** One local solve, which treats values and derivatives as exact. */
export type LocalSolve = (problem: DifferentiableProblem, options: OptimizeOptions) => Promise<Solution>;

/** The trust region of every method here. */
export const RADIUS = { first: 0.1, smallest: 1e-8, largest: 1 };
/** The shortest step that is taken to show curvature or another function value. */
export const SHORT_STEP = 1e-3;
/** A relative change in the objective that counts as none. */
export const NEGLIGIBLE = 1e-9;
/** The bundle and Newton methods need a gradient for each variable, so larger models go without them. */
export const MOST_VARIABLES = 500;

export class Context {
  readonly problem: DifferentiableProblem;
  readonly options: OptimizeOptions;
  readonly solveLocally: LocalSolve;
  /** 1 to minimize, −1 to maximize. */
  readonly sense: number;
  readonly budget: Budget;
  readonly guard: HessianGuard;
  readonly evaluator: BlackBoxEvaluator;
  /** What the local solves run. */
  strategy: Strategy;
  /** The variables that are not fixed. */
  readonly free: number[];
  /** The iterations that one run of a method may take. */
  readonly iterationShare: number;
  /** The size of each variable, and of the largest term in each row. */
  sizes: Float64Array;
  readonly rowSizes: Float64Array;
  roughness: Roughness | undefined;
  /** Whether a claim has failed on a tie, which makes the model kinked whatever each variable shows alone. */
  hasTies = false;
  rowMarginals: Float64Array;
  /** The best point so far. It is set when the first local solve ends. */
  incumbent!: Values;
  readonly #maxIterations: number;
  /** The points that a local solve has found feasible. */
  readonly #verified = new WeakSet<Float64Array>();

  constructor(problem: DifferentiableProblem, options: OptimizeOptions, maxIterations: number, solve: LocalSolve) {
    const { lower, upper, start } = problem.variables;
    this.problem = problem;
    this.options = options;
    this.guard = guardHessian(problem);
    this.solveLocally = solve;
    this.sense = problem.sense === "maximize" ? -1 : 1;
    this.budget = startBudget({ ...options, maxIterations });
    this.evaluator = createBlackBoxEvaluator(problem, this.budget);
    this.free = [...lower.keys()].filter((j) => lower[j] < upper[j]);
    this.strategy = options.strategy;
    this.iterationShare = 100 + 30 * Math.min(this.free.length, 50);
    this.rowMarginals = new Float64Array(problem.rows.lower.length);
    this.sizes = this.#sizesAt(start);
    this.rowSizes = new Float64Array(problem.rows.lower.length).fill(1);
    this.#maxIterations = maxIterations;
  }

  #sizesAt(x: Float64Array): Float64Array {
    const { lower, upper, start } = this.problem.variables;
    return x.map((value, j) => Math.min(upper[j] - lower[j], Math.max(Math.abs(value), Math.abs(start[j]) || 1)));
  }

  distance(a: Float64Array, b: Float64Array): number {
    return this.free.reduce((most, j) => Math.max(most, Math.abs(a[j] - b[j]) / this.sizes[j]), 0);
  }

  /** 1 or −1, toward the farther bound of variable `j`. */
  inward(x: Float64Array, j: number): number {
    const { lower, upper } = this.problem.variables;
    return upper[j] - x[j] >= x[j] - lower[j] ? 1 : -1;
  }

  /** The values at the point nearest `x` within the bounds. */
  valuesNear(x: Float64Array): Promise<Values | undefined> {
    return this.evaluator.values(withinBounds(this.problem, x));
  }

  /** The derivatives at a point, from which the sizes are then taken. */
  async linearize(values: Values): Promise<Point | undefined> {
    const point = await this.evaluator.derivatives(values);
    if (!point) return undefined;
    const { starts, columns } = this.problem.sparsity;
    this.sizes = this.#sizesAt(point.x);
    this.rowSizes.forEach((before, i) => {
      let size = 0;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        size = Math.max(size, Math.abs(point.jacobian[k]) * this.sizes[columns[k]]);
      }
      this.rowSizes[i] = size || before;
    });
    return point;
  }

  /** A local solve within what is left of the limits. Observers see all of them as one. */
  async solve(changes: Partial<OptimizeOptions>): Promise<Solution> {
    const { options, budget } = this;
    const [iterations, seconds] = [budget.iterations, budget.seconds()];
    const { onIteration } = options;
    const solution = await this.evaluator.counting(() =>
      this.solveLocally(this.guard.problem, {
        ...options,
        ...(changes.start && { firstPhase: undefined }),
        ...changes,
        timeLimit: Math.max(0, budget.secondsLeft()),
        maxIterations: Math.min(changes.maxIterations ?? Infinity, this.#maxIterations - iterations),
        onIteration:
          onIteration &&
          ((event) => {
            if (changes.start && event.iteration === 0) return;
            onIteration({ ...event, iteration: iterations + event.iteration, seconds: seconds + event.seconds });
          }),
      }),
    );
    budget.iterations += solution.iterations;
    if (solution.feasible) this.#verified.add(solution.x);
    return solution.message === HESSIAN_FAILED ? this.solve({ ...changes, start: { x: solution.x } }) : solution;
  }

  /** Throws if a local solve ended at one of the user's limits, and not merely at its share of the iterations. */
  throwAtLimit({ status, message }: Solution): void {
    if (status === "time-limit" || status === "aborted") throw new Interruption(status, message);
    if (status === "iteration-limit" && this.budget.iterations >= this.#maxIterations) {
      throw new Interruption(status, `The limit of ${this.#maxIterations} iterations was reached.`);
    }
  }

  /** Tells observers of an iteration that was not a local solve's. */
  announce(stepBound: number, from: Values, to: Values): void {
    this.options.onIteration?.({
      iteration: this.budget.iterations,
      objective: to.objective,
      infeasibility: this.infeasibility(to),
      optimality: Infinity,
      stepBound,
      step: this.distance(from.x, to.x),
      accepted: to !== from,
      seconds: this.budget.seconds(),
    });
  }

  async estimateNoise(x: Float64Array): Promise<Roughness | undefined> {
    this.roughness = await this.evaluator.roughness(x);
    return this.roughness;
  }

  /** Whether an earlier local solve has ended at `x`, as the incumbent. */
  hasStoppedAt(x: Float64Array): boolean {
    return this.incumbent !== undefined && this.distance(x, this.incumbent.x) === 0;
  }

  rowNoise(i: number): number {
    return this.roughness?.rows[i] ?? 0;
  }

  /** ε(f) + Σ |λᵢ|·ε(cᵢ) */
  get lagrangianNoise(): number {
    const own = this.roughness?.objective ?? 0;
    return this.rowMarginals.reduce((total, marginal, i) => total + Math.abs(marginal) * this.rowNoise(i), own);
  }

  get hasKink(): boolean {
    return this.hasTies || this.roughness?.hasKink === true;
  }

  get isNoisy(): boolean {
    return this.roughness !== undefined && (this.roughness.objective > 0 || this.roughness.rows.some(Boolean));
  }

  /** The least reduction from `values` that noise in two values cannot explain. */
  significantReduction({ objective }: Values): number {
    return 2 * this.lagrangianNoise + NEGLIGIBLE * Math.abs(objective) + Number.MIN_VALUE;
  }

  violation({ rows }: Values, i: number): number {
    const { lower, upper } = this.problem.rows;
    return Math.max(lower[i] - rows[i], rows[i] - upper[i], 0);
  }

  infeasibility(values: Values): number {
    return this.rowSizes.reduce((most, size, i) => Math.max(most, this.violation(values, i) / Math.max(1, size)), 0);
  }

  /** How far row `i` may be violated, apart from noise: well inside the tolerance, down to the rounding of its terms. */
  tolerance(i: number): number {
    const size = this.rowSizes[i];
    return 0.1 * tolerancesOf(this.options).feasibilityTolerance * Math.min(1, size) + ROUNDING * size;
  }

  /** The scaled ℓ1 violation beyond `allowance`, which by default is the tolerance and twice the noise. */
  excess(values: Values, allowance?: (i: number) => number): number {
    if (!allowance && this.#verified.has(values.x)) return 0;
    const allowed = allowance ?? ((i: number): number => this.tolerance(i) + 2 * this.rowNoise(i));
    return this.rowSizes.reduce((sum, size, i) => sum + Math.max(this.violation(values, i) - allowed(i), 0) / size, 0);
  }

  /** Whether row `i` is noisy, with room to be met all the same. */
  hasSafeSide(i: number): boolean {
    const { lower, upper } = this.problem.rows;
    return this.rowNoise(i) > 0 && upper[i] - lower[i] > 4 * this.rowNoise(i);
  }

  /** Compares by violation, then by being on the safe side of every noisy row, then by the objective less `margin`. */
  isBetter(values: Values, other: Values, margin = 0): boolean {
    const [own, others] = [this.excess(values), this.excess(other)];
    if (own > 0 || others > 0) return own < (margin > 0 ? 0.99 : 1) * others;
    const isSafe = (each: Values): boolean =>
      each.rows.every((_, i) => !this.hasSafeSide(i) || this.violation(each, i) === 0);
    if (isSafe(values) !== isSafe(other)) return isSafe(values);
    return this.sense * (other.objective - values.objective) > margin;
  }

  /** Makes `values` the incumbent, unless it is worse. */
  offer(values: Values | undefined): void {
    if (values && !this.isBetter(this.incumbent, values)) this.incumbent = values;
  }
}
