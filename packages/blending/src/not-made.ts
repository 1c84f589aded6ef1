import { adjust, type Problem } from "@stepbound/model";
import type { Answer, Solve } from "./answer.js";
import type { PlannedLimit, PlannedProduct } from "./plan.js";

/** A product that the plan does not make, in the terms of its model. */
export interface Absent<Result extends Answer> {
  /** The setting that makes the plan sell at least a given amount of it. */
  readonly least: string;
  /** A small amount, which stands clear of the solver's tolerance. */
  readonly trial: number;
  readonly price: number;
  /** The settings under which only this sale has another price, and is finite. Absent if others share the price. */
  readonly pricedAt?: (price: number) => Record<string, number>;
  /** What the sale counts for in the profit: its amount, times its period's weight. */
  soldIn(result: Result): number;
  /** The limits that forbid the trial amount. */
  blockers(problem: Problem, result: Result): Promise<(PlannedLimit & { readonly reach?: number })[]>;
}

export const MOST_BREAK_EVENS = 12;
/** What `explainAbsence` usually takes. */
export const SOLVES_FOR_A_PRODUCT = 4;
const MOST_NAMED = 4;
/** As multiples of the plan's largest amount. */
const AMOUNTS = { trial: 1e-3, most: 1e4 };

/** The amount to try, and a finite max: without one, a good enough price could make the profit unbounded. */
export function trialAmounts(scale: number, max: number = Infinity): { trial: number; most: number } {
  const most = max < Infinity ? max : AMOUNTS.most * scale;
  return { trial: AMOUNTS.trial * Math.min(scale, most), most };
}

const rounded = (value: number): number => Number(value.toPrecision(6));

function reasonFrom(blockers: Awaited<ReturnType<Absent<Answer>["blockers"]>>): string {
  const named = blockers.slice(0, MOST_NAMED).map(({ description, limit, reach }) => {
    const best = reach === undefined ? "" : `, where ${rounded(reach)} can be reached`;
    return `the ${description} (${rounded(limit)}${best})`;
  });
  if (named.length === 0) return "no way to make it was found, at any price";
  if (named.length === 1) return `at any price, it is ruled out by ${named[0]}`;
  const last = blockers.length > MOST_NAMED ? `${blockers.length - MOST_NAMED} more limits` : named.pop();
  return `at any price, it is ruled out by ${named.join(", ")} and ${last}`;
}

/**
 * Forces a little of the product into the plan. If that cannot be done, the conflict is the reason. If it can, the
 * loss gives a price at which that plan breaks even, and solving at each break-even in turn descends to the least such
 * price (Dinkelbach's method). Gives nothing if a solve leaves the matter open.
 */
export async function explainAbsence<Result extends Answer>(
  { problem, result }: { readonly problem: Problem; readonly result: Result },
  solve: Solve<Result>,
  absent: Absent<Result>,
  { starts, noise }: { readonly starts: number; readonly noise: number },
): Promise<Pick<PlannedProduct, "entryPrice" | "reason">> {
  const options = { start: result, explain: false, ...(starts > 1 && { starts }) };
  const forcing = adjust(problem, { [absent.least]: absent.trial });
  const forced = await solve(forcing, options);
  if (forced.status === "infeasible") return { reason: reasonFrom(await absent.blockers(forcing, forced)) };
  const loss = result.objective - forced.objective;
  if (forced.status !== "optimal" || loss < -noise) return {};
  if (loss <= noise) return { reason: "it would only break even", entryPrice: absent.price };

  let entryPrice = absent.price + loss / absent.soldIn(forced);
  for (let round = 0; absent.pricedAt && round < MOST_BREAK_EVENS; round++) {
    const other = await solve(adjust(problem, absent.pricedAt(entryPrice)), { ...options, start: forced });
    const [gain, sold] = [other.objective - result.objective, absent.soldIn(other)];
    if (other.status !== "optimal" || gain <= noise || !(sold > 0)) break;
    entryPrice = Math.max(absent.price, entryPrice - gain / sold);
  }
  return { reason: "its price is below what it would cost to make", entryPrice };
}
