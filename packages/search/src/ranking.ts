import type { Solution } from "@stepbound/core";

/** Objectives that agree this well are the same. It is the tolerance to which their points are feasible. */
export const SAME_OBJECTIVE = 1e-6;
/** A converged objective below this is rounding. */
export const ROUNDING = 1e-12;

/** Whether `objective` is better than `other` by more than the error in either. `sense` is −1 to maximize. */
export function beats(sense: number, objective: number, other: number | undefined): boolean {
  return other === undefined || sense * (other - objective) > SAME_OBJECTIVE * Math.abs(other) + ROUNDING;
}

/** From the most useful ending to the least. */
function rankOf({ status, feasible }: Solution): number {
  if (status === "unbounded") return 0;
  if (status === "optimal") return 1;
  if (feasible) return 2;
  return status === "infeasible" ? 3 : 4;
}

/** Whether `solution` makes a better answer than `other`. Of two as good, the earlier stays. */
export function isBetter(sense: number, solution: Solution, other: Solution | undefined): boolean {
  if (!other) return true;
  if (rankOf(solution) !== rankOf(other)) return rankOf(solution) < rankOf(other);
  if (solution.feasible) return beats(sense, solution.objective, other.objective);
  return solution.infeasibility < other.infeasibility;
}
