import type { IterationEvent, optimize, Solution, Strategy, Tolerances, WarmStart } from "@stepbound/core";
import type { LpBackend } from "@stepbound/lp";
import type { Extent } from "../ranking.js";

/**
 * How a start finds the point that it sets out from.
 * - `given`: it is `from`.
 * - `spread`: anywhere within the bounds.
 * - `perturb`: near `from`.
 * - `relax`: the optimum of the McCormick relaxation.
 * - `rebuild`: `from`, with a part of the plan made afresh by an LP or a MILP.
 */
export type Move = "given" | "spread" | "perturb" | "relax" | "rebuild";

/** One start, as plain data. What comes of it depends on nothing else, unless time runs out. */
export interface StartJob {
  readonly index: number;
  readonly seed: number;
  readonly move: Move;
  /** Absent for the model's own start. */
  readonly from?: WarmStart;
  /** The objective of the incumbent from the rounds before. */
  readonly cutoff?: number;
  /** An objective that is good enough to end the start. */
  readonly target?: number;
  /** That of a search for a proof, which runs outer approximation itself. */
  readonly gap?: number;
  /** Of the objectives seen in the rounds before. */
  readonly extent?: Extent;
  /** For the whole start. */
  readonly maxIterations?: number;
  /** After this many iterations a local solve is given up, unless it is better than the cutoff. */
  readonly iterationCap?: number;
  /** The start's share of the time. It may run longer only once it has beaten the cutoff. */
  readonly seconds: number;
  /** A smaller share, which holds once the start has a verified plan. */
  readonly secondsWithPlan?: number;
  /** When the whole search ends, as `Date.now()` counts. */
  readonly deadline: number;
}

/** What a start has shown about the whole problem. */
export interface Findings {
  /** No feasible point has a better objective. */
  readonly bound?: number;
  /** The back end's word for the same. A plan that meets it ends the starts, but it is never reported. */
  readonly claim?: number;
  /** How the start ends, in place of its best solve. */
  readonly verdict?: Solution;
  /** Whether the start needs no local search. */
  readonly isDone?: boolean;
  /** Whether the model is proved infeasible. */
  readonly isFinal?: boolean;
  /** Whether the model is linear, and time cut its MILP short. */
  readonly isMilpCut?: boolean;
}

export interface StartOutcome extends Omit<Findings, "verdict"> {
  /** Its counts are those of the whole start. */
  readonly solution: Solution;
  /** The iterations of the local solve that gave the solution. */
  readonly history: readonly IterationEvent[];
  /** Of the objectives seen by the end of the start. */
  readonly extent: Extent;
}

export interface LocalMethod extends Tolerances {
  readonly lp: LpBackend;
  readonly strategy: Strategy;
  /** The local solver, in place of core's. It gets the problem with the bounds of each start or branch. */
  readonly optimize?: typeof optimize;
}

export interface StartObservers {
  readonly onIteration?: (event: IterationEvent) => void;
  /** Hears the objective of each feasible plan that is the start's best so far. */
  readonly onPlan?: (objective: number) => void;
}
