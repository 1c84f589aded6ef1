import { adjust, InputError } from "@stepbound/model";
import type { Answer, Solve, Solved } from "./answer.js";
import type { BindingLimit, Plan } from "./plan.js";

/** A relative change that stands well clear of the solver's tolerance, and seldom reaches the next breakpoint. */
export const NUDGE = 1e-4;
/** A slope within this share of the multiplier confirms it: the rest is curvature and rounding. */
const AGREEMENT = 0.01;
/** A change in profit below this share of the turnover is the solver's tolerance. */
const PROFIT_NOISE = 1e-9;

export const profitNoise = ({ revenue, componentCost }: Pick<Plan, "revenue" | "componentCost">): number =>
  PROFIT_NOISE * Math.max(1, Math.abs(revenue), Math.abs(componentCost));

/** Whether a gain in profit falls short of what a multiplier promised. */
export const fallsShort = (gain: number, promised: number, noise: number): boolean =>
  gain < promised - AGREEMENT * Math.abs(promised) - noise;

/** A solve that ended without an optimum, so that the figure that it was to confirm stays an estimate. */
export class Unconfirmed extends Error {}

/**
 * Where more limits bind than are needed to fix the plan, as when a route's max equals its product's, the multipliers
 * are not unique and may promise more than easing one limit alone would give. Easing it shows the true rate.
 */
export async function confirmMarginal<Result extends Answer>(
  { problem, result, scale }: Pick<Solved<Result>, "problem" | "result" | "scale">,
  solve: Solve<Result>,
  binding: BindingLimit,
  noise: number,
): Promise<BindingLimit> {
  if (binding.marginal === 0) return binding;
  const step = NUDGE * (Math.abs(binding.limit) || Math.min(1, scale)) * (binding.side === "upper" ? 1 : -1);
  const eased = await solve(adjust(problem, { [binding.name]: binding.limit + step }), { start: result });
  if (eased.status !== "optimal") throw new Unconfirmed();
  const gain = eased.objective - result.objective;
  if (!fallsShort(gain, binding.marginal * step, noise)) return binding;
  return { ...binding, marginal: gain > noise ? gain / step : 0 };
}

/** Checks each item in turn. One whose check is left open stays as it was, and the whole is then not confirmed. */
export async function confirmEach<Item>(
  items: readonly Item[],
  check: (item: Item) => Promise<Item>,
): Promise<{ checked: Item[]; confirmed: boolean }> {
  const checked: Item[] = [];
  let confirmed = true;
  for (const item of items) {
    try {
      checked.push(await check(item));
    } catch (error) {
      // An index quality's min of 0 cannot be eased, and `adjust` says so.
      if (!(error instanceof Unconfirmed || error instanceof InputError)) throw error;
      confirmed = false;
      checked.push(item);
    }
  }
  return { checked, confirmed };
}
