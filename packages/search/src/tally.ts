import type { IterationEvent, LocalOptimum, Solution, WarmStart } from "@stepbound/core";
import type { StartOutcome } from "./job.js";
import { beats, isBetter, ROUNDING, SAME_OBJECTIVE } from "./ranking.js";

/** Objectives near zero are compared on the scale of the others, as far down as this share of the largest. */
const SMALLEST_SCALE = 1e-3;

/** A plan that uses the feasibility tolerance of several rows can pass the bound by this much. */
const BOUND_TOLERANCE = 10 * SAME_OBJECTIVE;

/** What the starts have found. The order in which they are added breaks ties. */
export class Tally {
  readonly #sense: number;
  readonly #objectives: number[] = [];
  #isFinal = false;
  #resumed: Solution | undefined;
  /** The answer so far, and the iterations that led to it. */
  best: Solution | undefined;
  history: readonly IterationEvent[] = [];
  /** The feasible point with the best objective, verified or not. */
  leader: Solution | undefined;
  /** How many starts have ended since the one that found it. */
  sinceGain = 0;
  bound: number | undefined;
  /** The iterations of each local solve that ended a start at an optimum. */
  readonly efforts: number[] = [];
  starts = 0;
  iterations = 0;
  readonly evaluations = { functions: 0, gradients: 0 };

  constructor(sense: number) {
    this.#sense = sense;
  }

  add({ solution, history, bound, isFinal = false }: StartOutcome): void {
    this.starts++;
    this.iterations += solution.iterations;
    this.evaluations.functions += solution.evaluations.functions;
    this.evaluations.gradients += solution.evaluations.gradients;
    this.#isFinal ||= isFinal;
    if (solution.status === "optimal") {
      this.#objectives.push(solution.objective);
      this.efforts.push(history.length);
    }
    if (isBetter(this.#sense, solution, this.best)) [this.best, this.history] = [solution, history];
    const gains = solution.feasible && beats(this.#sense, solution.objective, this.leader?.objective);
    if (gains) this.leader = solution;
    this.sinceGain = gains ? 0 : this.sinceGain + 1;
    const { best, leader } = this;
    if (best?.feasible && leader && !beats(this.#sense, leader.objective, best.objective)) this.leader = best;
    this.bound ??= bound;
    if (this.bound === undefined || !this.leader) return;
    // Within its tolerances a plan may pass the bound. By more, the LP solver was wrong.
    const { objective } = this.leader;
    const passedBy = this.#sense * (this.bound - objective);
    if (passedBy > 0)
      this.bound = passedBy <= BOUND_TOLERANCE * Math.max(1, Math.abs(objective)) ? objective : undefined;
  }

  /** The most promising point, if a limit cut its solve short. It is given once. */
  takeUnfinished(): WarmStart | undefined {
    const front = this.leader ?? this.best;
    if (front === this.#resumed || (front?.status !== "time-limit" && front?.status !== "iteration-limit"))
      return undefined;
    this.#resumed = front;
    return { x: front.x, basis: front.basis };
  }

  /** Whether the best optimum is as good as the bound, and so global. */
  get meetsBound(): boolean {
    const { best, bound } = this;
    return best?.status === "optimal" && bound !== undefined && !beats(this.#sense, bound, best.objective);
  }

  /** Whether no further start could change the answer. */
  get isSettled(): boolean {
    return this.meetsBound || this.best?.status === "unbounded" || (this.#isFinal && !this.leader);
  }

  /** Best first. */
  optima(): LocalOptimum[] {
    const sorted = this.#objectives.toSorted((a, b) => this.#sense * (a - b));
    const floor = SMALLEST_SCALE * Math.min(1, Math.max(Math.abs(sorted[0]), Math.abs(sorted[sorted.length - 1])));
    const optima: { objective: number; count: number }[] = [];
    for (const objective of sorted) {
      const last = optima.at(-1);
      const tolerance = SAME_OBJECTIVE * Math.max(Math.abs(objective), floor) + ROUNDING;
      if (last && Math.abs(objective - last.objective) <= tolerance) last.count++;
      else optima.push({ objective, count: 1 });
    }
    if (this.best?.status === "optimal") optima[0].objective = this.best.objective;
    return optima;
  }
}
