import type { Problem } from "@stepbound/model";
import { type Answer, type Solve, type Solved, toSolved } from "./answer.js";
import type { Limit, Trial } from "./figures.js";
import { figuresIn } from "./figures.js";
import { formulate } from "./formulation.js";
import { amountName, rowName } from "./names.js";
import { amountLimits } from "./network.js";
import { type Conflicts, countedSolve } from "./remedy.js";

/**
 * The planner's limits among those that the solver blames. Balances and signs are not the planner's to move.
 * `complete` is false if an implied bound is blamed, since it stands in for limits that are not named.
 */
export function conflictingLimits(solved: Solved, { conflict = [] }: Answer): { limits: Limit[]; complete: boolean } {
  const blamed = new Map(conflict.map(({ name, side, limit }) => [`${side} ${name}`, limit]));
  const limits: Limit[] = [];
  let complete = conflict.length > 0;
  for (const { of, limit } of amountLimits(solved.network)) {
    const bound = blamed.get(`${limit.side} ${amountName(of)}`);
    if (bound === undefined || (limit.side === "lower" && bound === 0)) continue;
    if (bound === solved.value(limit)) limits.push(limit);
    else complete = false;
  }
  for (const specification of solved.network.products.flatMap((product) => product.specifications)) {
    if (blamed.has(`${specification.side} ${rowName(specification)}`)) limits.push(specification);
  }
  return { limits, complete };
}

/**
 * A limit's nearest value is found in its own unit, by solving for it. The solver's own figure is for a row in quality ×
 * volume, and the volume changes as the limit moves.
 */
export function conflictsOf<Result extends Answer>(
  { network }: Solved<Result>,
  solve: Solve<Result>,
  mostSolves: number,
): Conflicts<Result, Limit> {
  const counted = countedSolve(solve, mostSolves);
  const attempt = (problem: Problem, trial: Omit<Trial, "value">): Promise<Result> =>
    counted.solve(formulate(network, { ...trial, value: figuresIn(problem) }).compile(), { explain: !trial.free });
  return {
    solve,
    isSpent: counted.isSpent,
    async limitsOf(problem, result) {
      const solved = toSolved(network, problem, result);
      const { limits, complete } = conflictingLimits(solved, result);
      // A conflict that was not narrowed down has no moves.
      if (complete && result.conflict?.some(({ move }) => move !== undefined)) return limits;
      const bare = await attempt(problem, {});
      return bare.status === "infeasible" ? conflictingLimits(solved, bare).limits : limits;
    },
    async nearestValue(problem, free, kept) {
      const { status, variables } = await attempt(problem, { free, kept });
      return status === "optimal" ? variables[free.name].value : undefined;
    },
  };
}
