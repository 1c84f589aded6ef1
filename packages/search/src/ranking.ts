// Comparison of objectives. Two are the same if they differ by at most
//
//   precision · min(|f|, v)  +  1e-12 · min(1, range)  +  4 ε · |f|,
//
// where `range` is that of the objectives seen so far, and v is the part of f that varies: |f − its constant| or the range,
// whichever is less. So neither a large constant nor small units make two different plans equal.

import type { Solution } from "@stepbound/core";
import { clamp } from "./box.js";
import type { Structure } from "./structure.js";

/** Objectives that agree this well are the same. It is the tolerance to which their points are feasible. */
const SAME_OBJECTIVE = 1e-6;
/** The absolute error of a converged objective. */
const ZERO = 1e-12;
/** The relative error of a computed objective. */
const ROUNDING = 4 * Number.EPSILON;

/** v is at least this share of |f − its constant|, since the range seen so far may be 0. */
const LEAST_VARYING = 1e-3;
/** A plan that uses the feasibility tolerance of several rows can pass a bound by this share. */
const PAST_BOUND = 10 * SAME_OBJECTIVE;

/** The least and the greatest objective seen. */
export type Extent = readonly [low: number, high: number];

/** From the most useful ending to the least. */
function rankOf({ status, feasible }: Solution): number {
  if (status === "unbounded") return 0;
  if (status === "optimal") return 1;
  if (feasible) return 2;
  return status === "infeasible" ? 3 : 4;
}

/** The part of a linear or quadratic objective that no plan can avoid: its constant, and what the bounds force. */
function constantOf({ lifting: { objective }, box: { lower, upper } }: Structure): number | undefined {
  const forced = (j: number): number => (j < lower.length ? clamp(0, lower[j], upper[j]) : 0);
  return objective?.columns.reduce((sum, j, k) => sum + objective.values[k] * forced(j), objective.constant);
}

export class Ranking {
  readonly #sense: number;
  readonly #constant: number | undefined;
  /** With no continuous variable, an objective is exact. */
  readonly #precision: number;
  readonly #zero: number;
  extent: Extent = [Infinity, -Infinity];

  constructor(structure: Structure, seen?: Extent) {
    this.#sense = structure.sense;
    this.#constant = constantOf(structure);
    this.#precision = structure.isPureInteger ? ZERO : SAME_OBJECTIVE;
    this.#zero = structure.isPureInteger ? 0 : ZERO;
    for (const objective of seen ?? []) this.observe(objective);
  }

  observe(objective: number): void {
    const [low, high] = this.extent;
    if (Number.isFinite(objective)) this.extent = [Math.min(low, objective), Math.max(high, objective)];
  }

  get #range(): number {
    return Math.max(0, this.extent[1] - this.extent[0]);
  }

  /** The error in an objective near `value`, which is taken to be no smaller than `floor`. */
  errorAt(value: number, floor = 0): number {
    const range = this.#range;
    const own = Math.abs(value - (this.#constant ?? 0));
    const varying = this.#constant === undefined ? range : clamp(range, LEAST_VARYING * own, own);
    const size = Math.max(Math.min(Math.abs(value), varying), Math.min(floor, range));
    return this.#precision * size + this.#zero * Math.min(1, range) + ROUNDING * Math.abs(value);
  }

  /** Whether a plan passes `bound` by more than its tolerances explain, which shows that the LP solver was wrong. */
  refutes(objective: number, bound: number): boolean {
    const size = Math.max(Math.abs(objective - (this.#constant ?? 0)), Math.min(1, this.#range));
    return this.#sense * (bound - objective) > PAST_BOUND * size + this.errorAt(objective);
  }

  /** Whether `objective` is better than `other` by more than the error in either. */
  beats(objective: number, other: number | undefined): boolean {
    return other === undefined || this.#sense * (other - objective) > this.errorAt(other);
  }

  /** Whether `objective` is as good as `bound`, without refuting it. */
  meets(objective: number, bound: number | undefined): boolean {
    return bound !== undefined && !this.beats(bound, objective) && !this.refutes(objective, bound);
  }

  differs(objective: number, other: number): boolean {
    return Math.abs(objective - other) > this.errorAt(other);
  }

  /** Whether `solution` makes a better answer than `other`. Of two as good, the earlier stays. */
  isBetter(solution: Solution, other: Solution | undefined): boolean {
    if (!other) return true;
    if (rankOf(solution) !== rankOf(other)) return rankOf(solution) < rankOf(other);
    if (solution.feasible) return this.beats(solution.objective, other.objective);
    return solution.infeasibility < other.infeasibility;
  }
}
