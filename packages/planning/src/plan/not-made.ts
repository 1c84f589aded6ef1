import type { Answer, Solve } from "@stepbound/blending";
import { describeLimit, explainAbsence, trialAmounts } from "@stepbound/blending/internal";
import { blamedLimits } from "./limits.js";
import type { RefineryPlan } from "./plan.js";
import type { Solved } from "./solved.js";

/** Says why each product is not sold in a period, and at what price it would be, for as many as `most`. */
export async function withAbsencesExplained<Result extends Answer>(
  solved: Solved<Result>,
  plan: RefineryPlan,
  solve: Solve<Result>,
  { most, noise }: { readonly most: number; readonly noise: number },
): Promise<RefineryPlan> {
  const { refinery, problem, flows, value, scale, weightOf } = solved;
  const periods = plan.periods.map((period) => ({ ...period, products: [...period.products] }));
  const prices = refinery.periods.flatMap(({ streams }) =>
    [...streams.values()].flatMap(({ sale }) => sale?.price ?? []),
  );
  let count = 0;
  for (const [k, period] of refinery.periods.entries()) {
    const streams = new Map([...period.streams.values()].map((stream) => [stream.name, stream]));
    for (const [i, product] of periods[k].products.entries()) {
      const stream = streams.get(product.name);
      const [sale, sold] = [stream?.sale, stream && flows.sold(stream)?.name];
      if (product.amount > 0 || product.reason || !sale || !sold || weightOf(period) === 0 || ++count > most) continue;
      const { trial, most: max } = trialAmounts(scale, product.max);
      const isOwnPrice = prices.indexOf(sale.price) === prices.lastIndexOf(sale.price);
      // A small amount would bear the whole cost of a lot, and only a price of its own can spread that.
      const isLumpy = !isOwnPrice && problem.variables.integer?.some(Boolean);
      const { reason, entryPrice } = await explainAbsence(
        solved,
        solve,
        {
          least: `${sold}.lower`,
          trial,
          price: value(sale.price),
          pricedAt: isOwnPrice ? (price) => ({ [sale.price.name]: price, [`${sold}.upper`]: max }) : undefined,
          soldIn: ({ variables }) => variables[sold].value * weightOf(period),
          blockers: async (forcing) =>
            blamedLimits(solved, await solve(forcing, {})).map((limit) => describeLimit(solved, limit)),
        },
        { starts: 1, noise },
      );
      periods[k].products[i] = {
        ...product,
        ...(reason && { reason }),
        ...(entryPrice !== undefined && !isLumpy && { entryPrice }),
      };
    }
  }
  return { ...plan, periods };
}
