import { memoized } from "@stepbound/blending/internal";
import type { Operand } from "@stepbound/model";
import type { Holder } from "../model/builder.js";
import type { Material, Period, Stream, Trade, Unit } from "../refinery.js";
import { densitiesOf } from "./densities.js";
import { bindingLimits, conflictOf, holdersByPeriod } from "./limits.js";
import { mixtureReader, qualitiesOf } from "./mixtures.js";
import type { PeriodPlan, PlannedStream, PlannedUnit, RefineryPlan } from "./plan.js";
import type { Solved } from "./solved.js";
import { streamValues } from "./values.js";

type Values = ReadonlyMap<Stream, number>;

const total = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + of(item), 0);

const inOrder = <Item extends { order: number }>(items: Iterable<Item>): Item[] =>
  [...items].sort((a, b) => a.order - b.order);

function unitOf(solved: Solved, unit: Unit, values: Values): PlannedUnit {
  const { flows, carried, amountOf } = solved;
  const activities = inOrder(unit.activities);
  const sides = { in: new Map<Stream, number>(), out: new Map<Stream, number>() };
  const add = (side: "in" | "out", stream: Stream, flow: Operand): void => {
    if (amountOf(flow) > 0) sides[side].set(stream, (sides[side].get(stream) ?? 0) + amountOf(flow));
  };
  for (const { yields, cuts } of activities) {
    for (const flow of yields) add(flow.side, flow.stream, carried(flow));
    for (const cut of cuts) add("out", cut.stream, flows.cut(cut));
  }
  const listed = (side: "in" | "out") =>
    inOrder(sides[side].keys()).map((stream) => ({ name: stream.name, amount: sides[side].get(stream) ?? 0 }));
  const worth = (side: "in" | "out"): number =>
    total([...sides[side]], ([stream, amount]) => amount * (values.get(stream) ?? Number.NaN));
  const rates = activities.map((each) => ({
    mode: each.mode,
    ...(each.crude && { crude: each.crude.name }),
    rate: amountOf(flows.rate(each)),
  }));
  const throughput = total(rates, ({ rate }) => rate);
  const cost = solved.evaluate(solved.unitCosts.get(unit) ?? 0);
  const margin = worth("out") - worth("in") - cost;
  const range = solved.rangeOf(unit);
  // A unit that is not at a limit earns nothing at the margin, and what is left is the solver's tolerance.
  const isRounding = Math.abs(margin) <= 1e-7 * Math.abs(worth("in"));
  return {
    name: unit.name,
    throughput,
    ...range,
    ...(range.max ? { utilization: throughput / range.max } : {}),
    cost,
    ...(values.size > 0 && Number.isFinite(margin) && { margin: isRounding ? 0 : margin }),
    rates: rates.filter(({ rate }) => rate > 0),
    feeds: listed("in"),
    outputs: listed("out"),
  };
}

function balanceOf(solved: Solved, stream: Stream, density = Number.NaN, value?: number): PlannedStream {
  const { flows, carried, amountOf, refinery } = solved;
  const supply = {
    bought: amountOf(flows.bought(stream)),
    made: total([...stream.madeBy.map(carried), ...stream.cuts.map(flows.cut)], amountOf),
    routedIn: total(stream.inlets.map(flows.flow), amountOf),
    opening: amountOf(flows.opening(stream)),
  };
  const amount = total(Object.values(supply), Number);
  const [other, converted] = refinery.amounts === "mass" ? ["volume", amount / density] : ["mass", amount * density];
  return {
    name: stream.name,
    ...supply,
    sold: amountOf(flows.sold(stream)),
    fed: total(stream.fedTo.map(carried), amountOf),
    routedOut: total(stream.outlets.map(flows.flow), amountOf),
    closing: amountOf(flows.closing(stream)),
    [refinery.amounts]: amount,
    ...(Number.isFinite(converted) && { [other]: converted }),
    ...(amount > 0 && value !== undefined && { value }),
    qualities: amount > 0 ? qualitiesOf(solved, stream) : [],
  };
}

function periodOf(
  solved: Solved,
  period: Period,
  values: Values,
  densities: ReadonlyMap<Material, number>,
  holders?: Holder[],
): PeriodPlan {
  const { flows, value, amountOf, rangeOf, evaluate, result } = solved;
  const weight = solved.weightOf(period);
  const all = inOrder(period.streams.values());
  const balance = memoized((stream: Stream) => balanceOf(solved, stream, densities.get(stream), values.get(stream)));
  const mixture = mixtureReader(solved, period, (stream) => {
    const { bought, made, opening } = balance(stream);
    return [
      [`${stream.name} bought`, bought],
      [`${stream.name} made`, made],
      [`${stream.name} from stock`, opening],
    ];
  });
  const traded = (kind: "purchase" | "sale") =>
    inOrder(all.flatMap((stream) => (stream[kind] ? { stream, ...(stream[kind] as Trade) } : [])));

  const components = traded("purchase").map(({ stream, ...trade }) => {
    const [amount, cost] = [balance(stream).bought, value(trade.price)];
    // With a lot, the multipliers are for the lots as they were chosen, and say nothing of entry.
    const mayEnter =
      result.status === "optimal" && amount === 0 && !trade.lot && weight > 0 && rangeOf(trade).max !== 0;
    const reducedCost = result.variables[flows.bought(stream)?.name as string].marginal;
    return {
      name: stream.name,
      amount,
      cost,
      ...rangeOf(trade),
      ...(mayEnter && { entryPrice: cost + Math.min(0, reducedCost) / weight }),
    };
  });
  const products = traded("sale").map(({ stream, ...trade }) => ({
    ...mixture(stream, balance(stream).sold),
    price: value(trade.price),
    ...rangeOf(trade),
    ...(result.status === "optimal" && rangeOf(trade).max === 0 && { reason: "its max is 0" }),
    ...(result.status === "optimal" && !stream.canFlow && { reason: "nothing makes or supplies it" }),
  }));
  const pools = all
    .filter(({ isPool, inlets, sale }) => isPool || (inlets.length > 1 && !sale))
    .map((stream) => {
      const { bought, made, routedIn } = balance(stream);
      const { max: capacity } = rangeOf({ max: stream.capacity });
      return { ...mixture(stream, bought + made + routedIn), ...(capacity !== undefined && { capacity }) };
    });
  const routes = inOrder(period.routes).map((route) => ({ route, amount: amountOf(flows.flow(route)) }));
  const units = inOrder(period.units.values()).map((unit) => unitOf(solved, unit, values));
  const stocks = all.flatMap((stream) => {
    const { name, opening, closing } = balance(stream);
    return stream.stock
      ? { name, opening, closing, ...rangeOf(stream.stock), cost: evaluate(solved.stockCosts.get(stream) ?? 0) }
      : [];
  });
  const groups = period.limits.map((limit) => {
    const found = evaluate(solved.limited.get(limit) ?? Number.MAX_VALUE);
    const { name, min, max } = limit;
    return {
      name,
      ...(Math.abs(found) < Number.MAX_VALUE && { value: found }),
      ...(min && { min: value(min) }),
      ...(max && { max: value(max) }),
    };
  });
  const revenue = total(products, ({ amount, price }) => amount * price);
  const costs = {
    componentCost: total(components, ({ amount, cost }) => amount * cost),
    routeCost: total(routes, ({ route, amount }) => amount * value(route.cost)),
    unitCost: total(units, ({ cost }) => cost),
    stockCost: total(stocks, ({ cost }) => cost),
  };
  return {
    ...(period.name !== undefined && { name: period.name }),
    weight,
    profit: revenue - total(Object.values(costs), Number),
    revenue,
    ...costs,
    components,
    products,
    pools,
    units,
    streams: all.map(balance),
    flows: routes
      .filter(({ amount }) => amount > 0)
      .map(({ route, amount }) => ({ from: route.from.name, to: route.to.name, amount })),
    stocks,
    groups,
    limits: bindingLimits(solved, holders),
  };
}

/** Reads a plan from an answer, with marginals as the multipliers give them. `values` may correct those of streams. */
export function toPlan(solved: Solved, values: Values = streamValues(solved)): RefineryPlan {
  const { refinery, result } = solved;
  const densities = densitiesOf(solved);
  const holders = holdersByPeriod(solved);
  const periods = refinery.periods.map((period) => periodOf(solved, period, values, densities, holders.get(period)));
  const weighted = (field: `${"component" | "route" | "unit" | "stock"}Cost` | "revenue"): number =>
    total(periods, (period) => period.weight * period[field]);
  return {
    formatVersion: 1,
    feasible: result.feasible,
    amounts: refinery.amounts,
    ...(refinery.units && { units: refinery.units }),
    profit: result.objective,
    revenue: weighted("revenue"),
    componentCost: weighted("componentCost"),
    routeCost: weighted("routeCost"),
    unitCost: weighted("unitCost"),
    stockCost: weighted("stockCost"),
    periods,
    limits: bindingLimits(solved),
    ...conflictOf(solved),
    confirmed: false,
  };
}
