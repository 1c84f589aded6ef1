import type { Solved } from "./answer.js";
import { conflictingLimits } from "./conflict.js";
import { estimateEntryPrice, unusedComponents } from "./entry-price.js";
import type { Figure } from "./figures.js";
import { describeLimit, rangeOf } from "./figures.js";
import { mixtureOf } from "./mixtures.js";
import { bindingLimits } from "./multipliers.js";
import type { Arc, Node, Sink } from "./network.js";
import type { Plan } from "./plan.js";

/** Reads a plan from an answer, with marginals and entry prices as the multipliers give them. */
export function toPlan(solved: Solved): Plan {
  const { network, result, value, amountOf } = solved;
  const total = <Item extends Node | Arc>(items: readonly Item[], rate: (item: Item) => Figure): number =>
    items.reduce((sum, item) => sum + value(rate(item)) * amountOf(item), 0);
  const plainReason = ({ max, sources }: Sink): { reason: string } | undefined => {
    if (value(max) === 0) return { reason: "its max is 0" };
    return sources.size === 0 ? { reason: "no route brings a component to it" } : undefined;
  };
  const optimal = result.status === "optimal";
  const unused = new Set(optimal ? unusedComponents(solved) : []);
  return {
    formatVersion: 1,
    feasible: result.feasible,
    ...(network.units && { units: network.units }),
    profit: result.objective,
    revenue: total(network.products, ({ price }) => price),
    componentCost: total(network.components, ({ cost }) => cost),
    routeCost: total(network.arcs, ({ cost }) => cost),
    products: network.products.map((product) => ({
      ...mixtureOf(solved, product),
      price: value(product.price),
      ...rangeOf(solved, product),
      ...(optimal && plainReason(product)),
    })),
    pools: network.pools.map((pool) => ({
      ...mixtureOf(solved, pool),
      ...(value(pool.max) < Infinity && { capacity: value(pool.max) }),
    })),
    components: network.components.map((component) => {
      const entryPrice = unused.has(component) ? estimateEntryPrice(solved, component) : undefined;
      return {
        name: component.name,
        amount: amountOf(component),
        cost: value(component.cost),
        ...rangeOf(solved, component),
        ...(entryPrice !== undefined && { entryPrice }),
      };
    }),
    flows: network.arcs
      .filter((arc) => amountOf(arc) > 0)
      .map((arc) => ({ from: arc.from.name, to: arc.to.name, amount: amountOf(arc) })),
    limits: optimal ? bindingLimits(solved) : [],
    ...(result.status === "infeasible" && {
      conflict: conflictingLimits(solved, result).limits.map((limit) => describeLimit(solved, limit)),
    }),
    confirmed: false,
  };
}
