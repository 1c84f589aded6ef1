import { type ConflictingLimit, optimize, type Solution } from "@stepbound/core";
import { addEvaluations } from "./evaluations.js";
import type { SearchOptions } from "./options.js";
import type { Structure } from "./structure.js";

/** A move that is enough with every variable continuous may not be with whole values. */
function asPartial({ move, ...limit }: ConflictingLimit): ConflictingLimit {
  return move === undefined ? limit : { ...limit, partialMove: move };
}

const ONLY_WHOLE = "Only the need for whole values makes it so: with every variable continuous, there is a point.";

/** Whether a conflict is the model's, and not that of bounds that were rounded to whole values or split by a branch. */
function isOwn({ problem: { variables } }: Structure, conflict: readonly ConflictingLimit[]): boolean {
  const placeOf = new Map(variables.names.map((name, j) => [name, j]));
  return conflict.every(
    ({ kind, name, side, limit }) => kind !== "variable" || variables[side][placeOf.get(name) ?? -1] === limit,
  );
}

/** The starts leave their conflicts unexplained. One more solve explains that of an `infeasible` answer. */
export async function explained(structure: Structure, found: Solution, options: SearchOptions): Promise<Solution> {
  if (found.status !== "infeasible") return found;
  const hasIntegers = structure.integers.length > 0;
  const { conflict, ...listless } = found;
  const answer = hasIntegers && conflict && !isOwn(structure, conflict) ? listless : found;
  if (options.explain === false || !(conflict || hasIntegers)) return answer;
  const last = await (options.optimize ?? optimize)(structure.problem, { ...options, start: { x: answer.x } });
  const counts = {
    iterations: answer.iterations + last.iterations,
    evaluations: addEvaluations(answer.evaluations, last.evaluations),
  };
  if (!last.feasible) {
    const limits = hasIntegers ? last.conflict?.map(asPartial) : last.conflict;
    return { ...answer, ...counts, ...(limits && { conflict: limits }) };
  }
  if (hasIntegers) return { ...listless, ...counts, message: `${answer.message} ${ONLY_WHOLE}` };
  const optima = last.status === "optimal" ? [{ objective: last.objective, count: 1 }] : [];
  return { ...last, ...counts, ...(answer.search && { search: { ...answer.search, optima } }) };
}
