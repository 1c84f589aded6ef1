import type { Plan as BlendPlan } from "@stepbound/blending";
import type { Solved } from "./plan/solved.js";

/** Something that can be bought, in each period in which it is on offer. */
export interface Offer {
  readonly name: string;
  readonly periods: readonly {
    readonly name?: string;
    readonly weight: number;
    readonly cost: number;
    readonly bought: number;
    readonly lot: number;
    readonly max: number;
  }[];
  /** The settings that make the plan buy `extra` more in the first `count` of those periods, and as before in the rest. */
  force(extra: number, count: number): Record<string, number>;
}

export function refineryOffers({ refinery, flows, value, amountOf, weightOf }: Solved): Offer[] {
  return [...refinery.periods[0].streams.keys()].flatMap((key) => {
    const open = refinery.periods.flatMap((period) => {
      const stream = period.streams.get(key);
      const variable = stream && flows.bought(stream);
      return stream?.purchase && variable ? { ...stream.purchase, name: stream.name, period, variable } : [];
    });
    if (open.length === 0) return [];
    return {
      name: open[0].name,
      periods: open.map(({ period, price, variable, lot, max }) => ({
        name: period.name,
        weight: weightOf(period),
        cost: value(price),
        bought: amountOf(variable),
        lot: lot ? value(lot) : 0,
        max: max ? value(max) : Infinity,
      })),
      force(extra, count) {
        const [limits, amounts] = [new Map<string, number>(), new Map<string, number>()];
        for (const [k, { variable, lot, max }] of open.entries()) {
          const amount = amountOf(variable) + (k < count ? extra : 0);
          if (max) limits.set(max.name, Math.max(limits.get(max.name) ?? value(max), amount));
          if (lot && amount > 0) limits.set(lot.name, Math.min(limits.get(lot.name) ?? value(lot), amount));
          amounts.set(`${variable.name}.fixed`, amount);
        }
        return Object.fromEntries([...limits, ...amounts]);
      },
    };
  });
}

export function blendOffers({ components }: BlendPlan): Offer[] {
  return components.map(({ name, cost, amount, max = Infinity }) => ({
    name,
    periods: [{ weight: 1, cost, bought: amount, lot: 0, max }],
    force: (extra) => ({ [`${name}.max`]: amount + extra, [`${name}.min`]: amount + extra }),
  }));
}
