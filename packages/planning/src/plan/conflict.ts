import type { Answer, Solve } from "@stepbound/blending";
import { type Conflicts, countedSolve, figuresIn } from "@stepbound/blending/internal";
import type { Problem } from "@stepbound/model";
import { formulate } from "../model/formulation.js";
import type { Limit, Trial } from "../refinery.js";
import { blamedLimits, isTrivial } from "./limits.js";
import type { Solved } from "./solved.js";

/** Names the planner's limits that conflict, and finds how far each must move, in its own unit, by solving for it. */
export function conflictsOf<Result extends Answer>(
  solved: Solved<Result>,
  solve: Solve<Result>,
  mostSolves: number,
): Conflicts<Result, Limit> {
  const { solve: counted, isSpent } = countedSolve(solve, mostSolves);
  const attempt = (problem: Problem, trial: Omit<Trial, "value">): Promise<Result> => {
    const { builder } = formulate(solved.refinery, { ...trial, value: figuresIn(problem) });
    return counted(builder.model.compile(), { explain: false });
  };

  /** The solver blames nothing where only the lots are at fault. Chinneck's deletion filter, by halves, finds them. */
  const filtered = async (problem: Problem): Promise<Limit[]> => {
    const all = new Set(solved.builder.holders.map(({ limit }) => limit));
    let limits = [...all].filter((limit) => !isTrivial({ value: figuresIn(problem) }, limit));
    for (let size = Math.ceil(limits.length / 2); size > 0; size = size > 1 ? Math.ceil(size / 2) : 0) {
      for (let at = 0; at < limits.length; ) {
        if (isSpent()) return [];
        const rest = limits.toSpliced(at, size);
        if ((await attempt(problem, { kept: new Set(rest) })).status === "infeasible") limits = rest;
        else at += size;
      }
    }
    return limits;
  };

  return {
    solve: counted,
    isSpent,
    async limitsOf(problem, result) {
      if (result.status !== "infeasible") return [];
      const value = figuresIn(problem);
      const narrowed = result === solved.result ? result : await counted(problem, { start: result });
      const blamed = blamedLimits({ ...solved, problem, value }, narrowed);
      // The work may run out, so the likeliest cures come first: a limit that was just set, and then a minimum.
      const rank = (limit: Limit): number => (value(limit) !== limit.value ? 0 : limit.side === "lower" ? 1 : 2);
      return (blamed.length > 0 ? blamed : await filtered(problem)).toSorted((a, b) => rank(a) - rank(b));
    },
    async nearestValue(problem, free, kept) {
      const { status, variables } = await attempt(problem, { free, kept });
      return status === "optimal" ? variables[free.name].value : undefined;
    },
  };
}
