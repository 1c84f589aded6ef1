import type { Solved } from "./answer.js";
import { fractionsIn, sitsAt } from "./mixtures.js";
import { amountName, contentName, rowName, shareName } from "./names.js";
import { type Arc, amountLimits, type Limit, type Sink, type Source, type Tank } from "./network.js";
import type { BindingLimit, PlannedLimit } from "./plan.js";
import { qualityOf, rowSlope } from "./rules.js";

/** Round a recycle, the worth of a barrel is a geometric series. This many terms give it to rounding in practice. */
const RECYCLE_SWEEPS = 200;

export function describeLimit(solved: Solved, limit: Limit): PlannedLimit {
  return { name: limit.name, description: limit.description, side: limit.side, limit: solved.value(limit) };
}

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

/**
 * The cost at which the first barrel of an unused component breaks even, by the multipliers. That barrel lifts the
 * component's amount, one route and the component's share in each mixture downstream off their bounds, and each of those
 * moves costs its reduced cost. An empty pool says nothing of this, so routes into one are passed over.
 */
export function estimateEntryPrice(solved: Solved, component: Source): number | undefined {
  const { result, value, amountOf } = solved;
  const marginal = (name: string): number => result.variables[name]?.marginal ?? 0;
  const pools = solved.network.pools.filter((pool) => pool.sources.has(component) && amountOf(pool) > 0);

  const dilution = (node: Tank | Sink): number => {
    if (amountOf(node) === 0) return 0;
    let loss = marginal(shareName(component, node));
    for (const [source, fraction] of fractionsIn(solved, node)) loss -= fraction * marginal(shareName(source, node));
    return loss / amountOf(node) + (node.kind === "product" ? marginal(contentName(component, node)) : 0);
  };
  const ofArrival = new Map<Tank | Sink, number>();
  const arriving = (node: Tank | Sink): number => {
    if (!ofArrival.has(node)) ofArrival.set(node, dilution(node));
    return ofArrival.get(node) as number;
  };
  const own = pools.map(arriving);
  for (let sweep = 0, changed = true; changed && sweep < RECYCLE_SWEEPS; sweep++) {
    changed = false;
    pools.forEach((pool, k) => {
      const onward = pool.outlets.reduce((total, arc) => total + amountOf(arc) * arriving(arc.to), 0);
      const worth = own[k] + onward / amountOf(pool);
      changed ||= worth !== arriving(pool);
      ofArrival.set(pool, worth);
    });
  }

  const isOpen = ({ max, to }: Arc): boolean =>
    value(max) > 0 && value(to.max) > 0 && (to.kind === "product" || amountOf(to) > 0);
  const gains = component.outlets.filter(isOpen).map((arc) => marginal(amountName(arc)) + arriving(arc.to));
  if (gains.length === 0) return undefined;
  return value(component.cost) + Math.min(0, marginal(amountName(component)) + Math.max(...gains));
}

/** The components that could be used but are not. */
export function unusedComponents({ network, amountOf, value }: Solved): Source[] {
  return network.components.filter((each) => amountOf(each) === 0 && value(each.max) > 0 && each.outlets.length > 0);
}
