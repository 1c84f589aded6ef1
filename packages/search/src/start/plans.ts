// The plans of one start. A plan is the solution of the problem with its integer variables fixed at an assignment ȳ:
//
//   min f(x, ȳ)   subject to the constraints.
//
// Only these solves can become the search's answer.

import type { IterationEvent, Solution, WarmStart } from "@stepbound/core";
import { clamp, copyOf } from "../box.js";
import { gapBetween } from "../gap.js";
import type { Ranking } from "../ranking.js";
import type { Structure } from "../structure.js";
import type { StartBudget } from "./budget.js";
import type { StartJob, StartObservers } from "./job.js";
import { NEARLY_FEASIBLE, type NlpSolver } from "./nlp-solver.js";
import { withSwitchedOff } from "./switched-off.js";

/** A solve that has beaten the incumbent may take this many times the start's share. */
const OVERTIME = 2;

interface Parts {
  readonly structure: Structure;
  readonly job: StartJob;
  readonly budget: StartBudget;
  readonly ranking: Ranking;
  readonly nlp: NlpSolver;
  readonly observers: StartObservers;
}

export class Plans {
  /** The best answer, where a verified optimum comes before any other, and the iterations that led to it. */
  best: Solution | undefined;
  history: IterationEvent[] = [];
  /** The feasible plan with the best objective, verified or not. */
  incumbent: Solution | undefined;
  readonly #parts: Parts;
  readonly #tried = new Set<string>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  #assignmentOf(x: Float64Array): number[] {
    const { integers, box } = this.#parts.structure;
    return integers.map((j) => clamp(Math.round(x[j]), box.lower[j], box.upper[j]) + 0);
  }

  hasTried(x: Float64Array): boolean {
    return this.#tried.has(this.#assignmentOf(x).join());
  }

  /** Whether `objective` beats this start's best plan and the incumbent of earlier rounds. */
  isAhead(objective: number): boolean {
    const { ranking, job } = this.#parts;
    const own = this.best?.feasible ? this.best.objective : undefined;
    return ranking.beats(objective, own) && ranking.beats(objective, job.cutoff);
  }

  /** Whether there is no more to do: a limit has come, or the best plan is unbounded or meets `bound` or the target. */
  isSettled(bound?: number): boolean {
    const { best } = this;
    const { ranking, budget, job } = this.#parts;
    if (budget.limit || best?.status === "unbounded") return true;
    if (best?.status !== "optimal") return false;
    if (job.gap !== undefined && (gapBetween(best.objective, bound) ?? Infinity) < job.gap / 2) return true;
    if (job.target !== undefined && !ranking.beats(job.target, best.objective)) return true;
    return ranking.meets(best.objective, bound);
  }

  /** Solves from `start`, with the integer variables fixed at their nearest whole values. */
  async solve(
    start: WarmStart | undefined,
    iterationCap: number = this.#parts.job.iterationCap ?? Infinity,
    // With integers, other assignments are a cheaper way to leave a poor stationary point.
    thorough: boolean = this.#parts.structure.integers.length === 0,
  ): Promise<Solution> {
    const { structure, job, budget, nlp } = this.#parts;
    const { problem, integers } = structure;
    const box = integers.length > 0 ? copyOf(problem.variables) : problem.variables;
    const assignment = this.#assignmentOf(start?.x ?? problem.variables.start);
    integers.forEach((j, k) => {
      box.lower[j] = box.upper[j] = assignment[k];
    });
    this.#tried.add(assignment.join());

    const history: IterationEvent[] = [];
    // Beating the cutoff lifts the cap. With no cutoff any feasible solve would, so only the first start's is lifted.
    const extendedCap = job.index === 0 || job.cutoff !== undefined ? Infinity : OVERTIME * iterationCap;
    const extendedEnd = budget.shareEnds + 1000 * (OVERTIME - 1) * job.seconds;
    let hasBeenAhead = false;
    const goesOn = (event: IterationEvent): boolean => {
      history.push(event);
      hasBeenAhead ||= event.infeasibility <= NEARLY_FEASIBLE && this.isAhead(event.objective);
      const [cap, end] = hasBeenAhead ? [extendedCap, extendedEnd] : [iterationCap, budget.shareEnds];
      return event.iteration < cap && Date.now() < end;
    };
    let solution = await nlp.solve({ box, start, thorough }, goesOn);
    const isClose = solution.status === "failed" || (!solution.feasible && solution.infeasibility <= NEARLY_FEASIBLE);
    const pinned = integers.length > 0 && isClose && !budget.limit && withSwitchedOff(structure, box);
    if (pinned) solution = await nlp.solve({ box: pinned, start, thorough }, goesOn);
    // One infeasible assignment does not make the model infeasible.
    if (integers.length > 0 && solution.status === "infeasible") {
      const { conflict, ...rest } = solution;
      solution = { ...rest, status: "stalled" };
    }
    this.#keep(solution, history);
    return solution;
  }

  #keep(solution: Solution, history: IterationEvent[]): void {
    const { ranking, observers } = this.#parts;
    if (solution.feasible && ranking.beats(solution.objective, this.incumbent?.objective)) this.incumbent = solution;
    if (solution.status === "optimal") this.#parts.budget.notePlan();
    if (!ranking.isBetter(solution, this.best)) return;
    [this.best, this.history] = [solution, history];
    if (solution.feasible) observers.onPlan?.(solution.objective);
  }
}
