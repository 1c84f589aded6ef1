import type { Solved } from "./answer.js";
import { describeLimit, type Limit, sitsAt } from "./figures.js";
import { fractionsIn } from "./mixtures.js";
import { amountName, rowName } from "./names.js";
import { amountLimits } from "./network.js";
import type { BindingLimit } from "./plan.js";
import { qualityOf, rowSlope } from "./rules.js";

export const byWorth = (a: BindingLimit, b: BindingLimit): number => Math.abs(b.marginal) - Math.abs(a.marginal);

/** The limits that bind, with the solver's multipliers turned into profit for each unit of the limit. */
export function bindingLimits(solved: Solved): BindingLimit[] {
  const { network, result, value, amountOf } = solved;
  const binding: BindingLimit[] = [];
  const add = (limit: Limit, marginal: number): void => {
    // A fixed amount has one multiplier for two limits. It belongs to the one that holds the profit back.
    const own = limit.side === "upper" ? Math.max(0, marginal) : Math.min(0, marginal);
    binding.push({ ...describeLimit(solved, limit), marginal: own + 0 });
  };
  for (const { of, limit } of amountLimits(network)) {
    const { marginal } = result.variables[amountName(of)];
    // A minimum of zero is no limit, and a closed route is worth listing only if opening it would pay.
    const idle = value(limit) === 0 && (limit.side === "lower" || marginal <= 0);
    if (!idle && sitsAt(amountOf(of), value(limit))) add(limit, marginal);
  }
  for (const product of network.products.filter((each) => amountOf(each) > 0)) {
    const mix = fractionsIn(solved, product);
    for (const specification of product.specifications) {
      const { property } = specification;
      const multiplier = result.constraints[rowName(specification)]?.marginal ?? 0;
      const limit = value(specification);
      if (multiplier === 0 && !sitsAt(qualityOf(property, mix, value), limit)) continue;
      add(specification, multiplier * amountOf(product) * rowSlope(network, property, limit, mix, value));
    }
  }
  return binding.sort(byWorth);
}
