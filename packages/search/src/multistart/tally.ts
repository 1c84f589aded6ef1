import type { IterationEvent, LocalOptimum, Solution, WarmStart } from "@stepbound/core";
import { addEvaluations, type Evaluations } from "../evaluations.js";
import { Ranking } from "../ranking.js";
import type { StartOutcome } from "../start/job.js";
import type { Structure } from "../structure.js";

/** Objectives near zero are compared on the scale of the others, as far down as this share of the largest. */
const SMALLEST_SCALE = 1e-3;

/** The incumbent, the bound and the optima that the starts have found. Their order breaks ties. */
export class Tally {
  readonly #sense: number;
  readonly ranking: Ranking;
  readonly #objectives: number[] = [];
  isFinal = false;
  #resumed: Solution | undefined;
  /** The answer so far, and the iterations that led to it. */
  best: Solution | undefined;
  history: readonly IterationEvent[] = [];
  /** The feasible point with the best objective, verified or not. */
  incumbent: Solution | undefined;
  /** How many starts have ended since the one that found it. */
  sinceImprovement = 0;
  bound: number | undefined;
  #claim: number | undefined;
  /** The iterations of each local solve that ended a start at an optimum. */
  readonly iterationCounts: number[] = [];
  isMilpCut = false;
  /** How many nodes a search for a proof has solved. */
  nodes: number | undefined;
  /** Why that search ended short of its gap, if time did not end it. */
  shortfall: "memory" | "relaxation" | undefined;
  starts = 0;
  iterations = 0;
  evaluations: Evaluations = { functions: 0, gradients: 0 };

  constructor(structure: Structure) {
    this.#sense = structure.sense;
    this.ranking = new Ranking(structure);
  }

  count({ iterations, evaluations }: Pick<Solution, "iterations" | "evaluations">): void {
    this.iterations += iterations;
    this.evaluations = addEvaluations(this.evaluations, evaluations);
  }

  add({ solution, history, extent, bound, claim, isFinal = false, isMilpCut = false }: StartOutcome): void {
    for (const objective of extent) this.ranking.observe(objective);
    this.starts++;
    this.count(solution);
    this.isFinal ||= isFinal;
    this.isMilpCut ||= isMilpCut;
    if (solution.status === "optimal") {
      this.#objectives.push(solution.objective);
      this.iterationCounts.push(history.length);
    }
    if (this.ranking.isBetter(solution, this.best)) [this.best, this.history] = [solution, history];
    const gains = solution.feasible && this.ranking.beats(solution.objective, this.incumbent?.objective);
    if (gains) this.incumbent = solution;
    this.sinceImprovement = gains ? 0 : this.sinceImprovement + 1;
    const { best, incumbent } = this;
    if (best?.feasible && incumbent && !this.ranking.beats(incumbent.objective, best.objective)) this.incumbent = best;
    this.#claim ??= claim;
    this.bound ??= bound;
    if (this.bound === undefined || !this.incumbent) return;
    const { objective } = this.incumbent;
    if (this.ranking.refutes(objective, this.bound)) this.bound = undefined;
    else if (this.#sense * (this.bound - objective) > 0) this.bound = objective;
  }

  /** The incumbent, or else the best point, if a limit cut its solve short. Each is given only once. */
  takeUnfinished(): WarmStart | undefined {
    const front = this.incumbent ?? this.best;
    if (front === this.#resumed || (front?.status !== "time-limit" && front?.status !== "iteration-limit"))
      return undefined;
    this.#resumed = front;
    return { x: front.x, basis: front.basis };
  }

  /** Whether the best optimum is as good as the bound, or as the back end's word for it. */
  get meetsBound(): boolean {
    const { best, ranking } = this;
    return best?.status === "optimal" && [this.bound, this.#claim].some((each) => ranking.meets(best.objective, each));
  }

  /** Whether no further start could change the answer. */
  get isSettled(): boolean {
    return this.meetsBound || this.best?.status === "unbounded" || (this.isFinal && !this.incumbent);
  }

  /** Best first. */
  optima(): LocalOptimum[] {
    const sorted = this.#objectives.toSorted((a, b) => this.#sense * (a - b));
    const floor = SMALLEST_SCALE * Math.min(1, Math.max(Math.abs(sorted[0]), Math.abs(sorted[sorted.length - 1])));
    const optima: { objective: number; count: number }[] = [];
    for (const objective of sorted) {
      const last = optima.at(-1);
      const tolerance = this.ranking.errorAt(objective, floor);
      if (last && Math.abs(objective - last.objective) <= tolerance) last.count++;
      else optima.push({ objective, count: 1 });
    }
    if (this.best?.status === "optimal") optima[0].objective = this.best.objective;
    return optima;
  }
}
