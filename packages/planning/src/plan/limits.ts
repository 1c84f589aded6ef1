import type { Answer, BindingLimit, ConflictingLimit } from "@stepbound/blending";
import { byWorth, describeLimit } from "@stepbound/blending/internal";
import type { Holder } from "../model/builder.js";
import type { Limit, Period } from "../refinery.js";
import type { Solved } from "./solved.js";

/** A limit whose whole size is worth less than this share of the profit has only rounding for a marginal. */
const ROUNDING = 1e-13;

/** A minimum of no amount is only a sign. */
export const isTrivial = ({ value }: Pick<Solved, "value">, limit: Limit): boolean =>
  !Number.isFinite(value(limit)) || (limit.side === "lower" && limit.domain !== "any" && value(limit) === 0);

/** The limits that bind, in one period or in all, with the multipliers turned into profit for each unit of the limit. */
export function bindingLimits(solved: Solved, holders: readonly Holder[] = solved.builder.holders): BindingLimit[] {
  const { result, amountOf, evaluate, value } = solved;
  if (result.status !== "optimal") return [];
  const marginals = new Map<Limit, number>();
  for (const { limit, name, side, slope, isIndirect } of holders) {
    if (isTrivial(solved, limit)) continue;
    const quantity = Object.hasOwn(result.variables, name) ? result.variables[name] : result.constraints[name];
    const { marginal, binding } = quantity as typeof quantity & { binding?: string };
    // A fixed amount has one multiplier for two limits. It belongs to the one that holds the profit back.
    const rate = (side === "upper" ? Math.max(0, marginal) : Math.min(0, marginal)) * evaluate(slope);
    const own = Math.abs(rate * (value(limit) || 1)) > ROUNDING * Math.abs(result.objective) ? rate : 0;
    const isActive = !isIndirect && (binding === side || binding === "fixed") && value(limit) !== 0;
    // A multiplied-out row is active whenever nothing flows.
    if (typeof slope !== "number" && !isIndirect && amountOf(slope) === 0) continue;
    if (own !== 0 || isActive) marginals.set(limit, (marginals.get(limit) ?? 0) + own);
  }
  return [...marginals].map(([limit, marginal]) => ({ ...describeLimit(solved, limit), marginal })).sort(byWorth);
}

export function holdersByPeriod({ builder, refinery }: Solved): Map<Period, Holder[]> {
  const groups = new Map(refinery.periods.map((period): [Period, Holder[]] => [period, []]));
  for (const holder of builder.holders) groups.get(holder.period)?.push(holder);
  return groups;
}

/** The planner's limits among those that the solver blames. Balances and signs are not the planner's to move. */
export function blamedLimits(solved: Solved, { conflict = [] }: Answer = solved.result): Limit[] {
  // A conflict that rests on one setting of a binary says nothing of the other setting.
  const { names, integer } = solved.problem.variables;
  const binaries = new Set(names.filter((_, j) => integer?.[j]));
  const isChoice = ({ name, side, limit }: (typeof conflict)[number]): boolean =>
    binaries.has(name) && limit === (side === "upper" ? 0 : 1);
  if (conflict.some(isChoice)) return [];
  const blamed = new Set(conflict.map(({ name, side }) => `${side} ${name}`));
  const holders = solved.builder.holders.filter(
    ({ name, side, limit }) => blamed.has(`${side} ${name}`) && !isTrivial(solved, limit),
  );
  return [...new Set(holders.map(({ limit }) => limit))];
}

export function conflictOf(solved: Solved): { conflict?: ConflictingLimit[] } {
  return solved.result.status === "infeasible"
    ? { conflict: blamedLimits(solved).map((limit) => describeLimit(solved, limit)) }
    : {};
}
