import type { DifferentiableProblem } from "@stepbound/model";
import { type Box, copyOf, WHOLE } from "./box.js";
import { tightenBounds } from "./relaxation/bound-tightening.js";
import { type Lifting, lift } from "./relaxation/lifting.js";
import { type Pool, poolsOf } from "./relaxation/pools.js";

/** What the starts need to know about a problem, computed once. */
export interface Structure {
  readonly problem: DifferentiableProblem;
  /** 1 to minimize, −1 to maximize. */
  readonly sense: number;
  readonly lifting: Lifting;
  /** The variables' bounds, tightened by the rows. It holds every feasible point. */
  readonly box: Box;
  readonly integers: readonly number[];
  /** Whether there are integers, and every other variable is fixed. */
  readonly isPureInteger: boolean;
  readonly pools: readonly Pool[];
  /** Whether the objective and every row are linear or quadratic. */
  readonly isQuadratic: boolean;
}

export function structureOf(problem: DifferentiableProblem): Structure {
  const { variables } = problem;
  const integers = [...variables.lower.keys()].filter((j) => variables.integer?.[j]);
  const bounds = copyOf(variables);
  for (const j of integers) {
    bounds.lower[j] = Math.ceil(bounds.lower[j] - WHOLE) + 0;
    bounds.upper[j] = Math.floor(bounds.upper[j] + WHOLE);
  }
  const lifting = lift(problem);
  const box = tightenBounds(problem, lifting, bounds);
  return {
    problem,
    sense: problem.sense === "maximize" ? -1 : 1,
    lifting,
    box,
    integers,
    isPureInteger:
      integers.length > 0 && bounds.lower.every((low, j) => variables.integer?.[j] || low === bounds.upper[j]),
    pools: poolsOf(lifting, box),
    isQuadratic: lifting.objective !== undefined && !lifting.rows.includes(undefined),
  };
}

/** A copy of `given`, whose first columns are the variables, with the integers' bounds as the rows tighten them. */
export function withWholeBounds({ integers, box }: Structure, given: Box): Box {
  const copy = copyOf(given);
  for (const j of integers) [copy.lower[j], copy.upper[j]] = [box.lower[j], box.upper[j]];
  return copy;
}
