import type { LocalOptimum, Solution } from "@stepbound/core";
import type { Problem } from "@stepbound/model";

/** Optima whose objectives agree this well are counted as one. It is the tolerance to which they are feasible. */
const SAME_OBJECTIVE = 1e-6;
/** Objectives near zero are compared on the scale of the others, as far down as this share of the largest. */
const SMALLEST_SCALE = 1e-3;
/** A converged objective below this is rounding. */
const ROUNDING = 1e-12;

/** From the most useful ending to the least. */
function rankOf({ status, feasible }: Solution): number {
  if (status === "unbounded") return 0;
  if (status === "optimal") return 1;
  if (feasible) return 2;
  return status === "infeasible" ? 3 : 4;
}

/** What the starts have found. The order in which they are added breaks ties. */
export class Tally {
  readonly #sense: number;
  readonly #objectives: number[] = [];
  /** The answer so far. */
  best: Solution | undefined;
  /** The feasible point with the best objective, verified or not. */
  leader: Solution | undefined;
  starts = 0;
  iterations = 0;
  readonly evaluations = { functions: 0, gradients: 0 };

  constructor(sense: Problem["sense"]) {
    this.#sense = sense === "maximize" ? -1 : 1;
  }

  /** Whether `objective` is better than `other` by more than the error in either. */
  beats(objective: number, other: number): boolean {
    return this.#sense * (other - objective) > SAME_OBJECTIVE * Math.abs(other) + ROUNDING;
  }

  #isBetter(solution: Solution, other: Solution): boolean {
    if (rankOf(solution) !== rankOf(other)) return rankOf(solution) < rankOf(other);
    if (solution.feasible) return this.beats(solution.objective, other.objective);
    return solution.infeasibility < other.infeasibility;
  }

  add(solution: Solution): void {
    this.starts++;
    this.iterations += solution.iterations;
    this.evaluations.functions += solution.evaluations.functions;
    this.evaluations.gradients += solution.evaluations.gradients;
    if (solution.status === "optimal") this.#objectives.push(solution.objective);
    if (!this.best || this.#isBetter(solution, this.best)) this.best = solution;
    if (solution.feasible && (!this.leader || this.beats(solution.objective, this.leader.objective))) {
      this.leader = solution;
    }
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
