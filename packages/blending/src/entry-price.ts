// The cost below which an unused component would be used: first by the multipliers, and then by solving again.
import { adjust } from "@stepbound/model";
import { type Answer, type Solve, type Solved, toSolved } from "./answer.js";
import { NUDGE, Unconfirmed } from "./confirm-marginal.js";
import { fractionsIn } from "./mixtures.js";
import { amountName, contentName, shareName } from "./names.js";
import type { Arc, Sink, Source, Tank } from "./network.js";
import { MOST_BREAK_EVENS, trialAmounts } from "./not-made.js";

/** Round a recycle, the worth of a barrel is a geometric series. This many terms give it to rounding in practice. */
const RECYCLE_SWEEPS = 200;
/** A lower cost is tried at these distances below the estimate, relative to the dearest price. */
const DISCOUNTS = [1e-4, 1e-2, 1, 100];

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

/**
 * A plan that uses the component breaks even with the present plan at some cost, and the entry price is the highest
 * such cost. Solving at each break-even in turn climbs to it (Dinkelbach's method).
 */
export async function confirmEntryPrice<Result extends Answer>(
  solved: Solved<Result>,
  solve: Solve<Result>,
  component: Source,
  { estimate, starts, noise }: { estimate?: number; starts: number; noise: number },
): Promise<number | undefined> {
  const { network, problem, result, value } = solved;
  const prices = [...network.products.map(({ price }) => price), component.cost];
  const dearest = Math.max(...prices.map((price) => Math.abs(value(price)))) || 1;
  const { most } = trialAmounts(solved.scale, value(component.max));
  const breakEvenFrom = async (cost: number): Promise<number | undefined> => {
    const cheaper = adjust(problem, { [component.cost.name]: cost, [component.max.name]: most });
    const other = await solve(cheaper, starts > 1 ? { start: result, starts } : { start: result });
    if (other.status !== "optimal") throw new Unconfirmed();
    const used = toSolved(network, cheaper, other).amountOf(component);
    const gain = other.objective - result.objective;
    if (used === 0 || gain <= noise) return undefined;
    // This plan would beat the present one even at the present cost, so the present one is only a local optimum.
    if (cost + (gain - noise) / used > value(component.cost) + NUDGE * dearest) throw new Unconfirmed();
    return Math.min(cost + gain / used, value(component.cost));
  };

  for (const discount of DISCOUNTS) {
    let price = await breakEvenFrom((estimate ?? value(component.cost)) - discount * dearest);
    if (price === undefined) continue;
    if (estimate !== undefined && Math.abs(price - estimate) <= DISCOUNTS[0] * dearest) return estimate;
    for (let round = 0; round < MOST_BREAK_EVENS; round++) {
      const next: number | undefined = await breakEvenFrom(price);
      if (next === undefined) break;
      price = next;
    }
    return price;
  }
  return undefined;
}
