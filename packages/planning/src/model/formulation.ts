import { LARGEST_NUMBER, memoized } from "@stepbound/blending/internal";
import { call, type Expression, type Operand, sum } from "@stepbound/model";
import {
  type GroupLimit,
  isFixedCut,
  type Measure,
  type Period,
  type Refinery,
  type Stream,
  streamOf,
  type Term,
  type Trial,
  type Unit,
  type Yield,
} from "../refinery.js";
import { Blender } from "./blender.js";
import { Builder } from "./builder.js";
import { declareFlows, type Flows } from "./flows.js";
import { requireSameShape } from "./shape.js";
import { stockCost } from "./stocks.js";

/** The model of a refinery, with the formulas that a plan is read from. */
export interface Formulation {
  readonly builder: Builder;
  readonly flows: Flows;
  readonly blender: Blender;
  /** What a row of yields carries. */
  carried(flow: Yield): Expression;
  /** The name of each stream's balance row. Its multiplier is the worth of one more unit. */
  readonly balances: ReadonlyMap<Stream, string>;
  readonly unitCosts: ReadonlyMap<Unit, Expression>;
  readonly stockCosts: ReadonlyMap<Stream, Expression>;
  /** The sum, the ratio or the quality that each limit is on. */
  readonly limited: ReadonlyMap<GroupLimit, Expression>;
}

const present = (terms: readonly (Expression | undefined)[]): Expression[] =>
  terms.filter((term) => term !== undefined);

/** The yield of a delta-base model is y = yield + Σ change · (quality of feed − base) / step, and y ≥ 0. */
function shiftedFlow(builder: Builder, flows: Flows, blender: Blender, flow: Yield): Expression {
  const { activity, stream } = flow;
  const rate = flows.rate(activity);
  if (!flow.yield) return rate;
  const shifts = flow.shifts.filter(({ feed }) => feed.canFlow);
  if (shifts.length === 0) return builder.parameter(flow.yield).times(rate);
  const deltas = shifts.map(({ feed, quality, base, step, change }) =>
    blender
      .quality(feed, quality)
      .minus(builder.parameter(base))
      .times(builder.parameter(change).over(builder.parameter(step))),
  );
  const shifted = sum(builder.parameter(flow.yield), deltas);
  // A yield that is negative whatever the plan does only keeps its mode from running.
  const varying = shifts.filter(({ feed, quality }) => blender.varies(feed, quality));
  // An empty feed has no quality. Where a typical one would fail the row, it is multiplied out, to hold then too.
  const typical = shifts.reduce(
    (y, { feed, quality, base, step, change }) =>
      y + (change.value * (blender.typical(feed, quality) - base.value)) / step.value,
    flow.yield.value,
  );
  const feeds = () =>
    sum(
      rate,
      varying.flatMap(({ feed, quality }) => blender.supplyOf(feed, quality)),
    );
  const margin = varying.length === 0 ? shifted.times(rate) : typical < 0 ? shifted.times(feeds()) : shifted;
  builder.row(`${activity.name} yield of ${stream.name}`, stream.period, margin.atLeast(0));
  return shifted.times(rate);
}

/**
 * Maximizes Σ weight · (sales − purchases − costs), with one balance for each stream in each period:
 *
 *     bought + made + routed in + opening stock = sold + fed to units + routed out + closing stock
 */
export function formulate(refinery: Refinery, trial?: Trial): Formulation {
  const builder = new Builder(refinery, trial);
  const flows = declareFlows(builder);
  const blender = new Blender(builder, flows);
  const carried = memoized((flow: Yield) => shiftedFlow(builder, flows, blender, flow));
  const inflows = memoized((stream: Stream) =>
    present([
      flows.bought(stream),
      ...stream.madeBy.map(carried),
      ...stream.cuts.map(flows.cut),
      ...stream.inlets.map(flows.flow),
    ]),
  );
  const outflows = memoized((stream: Stream) =>
    present([flows.sold(stream), ...stream.fedTo.map(carried), ...stream.outlets.map(flows.flow)]),
  );
  const totalIn = memoized((stream: Stream) => builder.total(inflows(stream)));
  const totalOut = memoized((stream: Stream) => builder.total(outflows(stream)));
  const balances = new Map<Stream, string>();
  const unitCosts = new Map<Unit, Expression>();
  const stockCosts = new Map<Stream, Expression>();
  const limited = new Map<GroupLimit, Expression>();

  const measured = (measure: Measure): Expression => {
    if (measure.kind === "rate") return flows.rate(measure.activity);
    if ("route" in measure) return measure.kind === "flow" ? flows.flow(measure.route) : flows.isOn(measure.route);
    const readers = {
      in: totalIn,
      out: totalOut,
      buy: flows.bought,
      sell: flows.sold,
      stock: flows.closing,
      bought: flows.isOn,
    };
    return readers[measure.kind](measure.stream) as Expression;
  };
  const termOf = ({ coefficient, measure }: Term): Expression =>
    measured(measure).times(typeof coefficient === "number" ? coefficient : builder.parameter(coefficient));

  function addStream(stream: Stream, money: Operand[]): void {
    const { name, period, purchase, sale, capacity } = stream;
    const [opening, closing] = [flows.opening(stream), flows.closing(stream)];
    const uses = present([...outflows(stream), closing]);
    const supplies = present([...inflows(stream), opening]);
    if (!isFixedCut(stream) && uses.length + supplies.length > 0) {
      balances.set(stream, builder.row(`${name} balance`, period, sum(uses).minus(sum(supplies)).equals(0)));
    }
    if (capacity) builder.restrict(`${name} throughput`, period, totalIn(stream), { max: capacity });
    if (purchase?.lot?.value) flows.isOn(stream);
    if (purchase)
      money.push(
        builder
          .parameter(purchase.price)
          .times(flows.bought(stream) as Expression)
          .times(-1),
      );
    if (sale) money.push(builder.parameter(sale.price).times(flows.sold(stream) as Expression));
    const cost = stockCost(builder, flows, stream);
    if (cost) {
      stockCosts.set(stream, cost);
      money.push(cost.times(-1));
    }
    for (const [quality, range] of stream.canFlow ? stream.specifications : []) {
      blender.specify(stream, quality, range, () =>
        builder.total(present([...inflows(stream), stream.previous && opening])),
      );
    }
  }

  function addLimit(limit: GroupLimit, period: Period): void {
    const { name, of, per, quality } = limit;
    if (quality) {
      const parts = of.map((term) => ({ material: streamOf(term.measure) as Stream, amount: termOf(term) }));
      const flowing = parts.filter(({ material }) => material.canFlow);
      if (flowing.length > 0) limited.set(limit, blender.limitGroup(name, period, flowing, quality, limit));
      return;
    }
    const [top, bottom] = [of, per].map((terms) => terms && builder.total(terms.map(termOf))) as [
      Expression,
      Expression?,
    ];
    if (bottom)
      builder.ratio(
        period,
        limit,
        () => top,
        () => bottom,
      );
    else builder.restrict(`${name} limit`, period, top, limit);
    limited.set(limit, bottom ? top.over(bottom) : top);
  }

  const profits = refinery.periods.map((period) => {
    const money: Operand[] = [];
    for (const stream of period.streams.values()) addStream(stream, money);
    for (const route of period.routes) {
      const { name, from, to, fixedSplit, min, max } = route;
      const flow = flows.flow(route);
      if (flows.part(route) === undefined) {
        if (fixedSplit)
          builder.row(
            `${name} split`,
            period,
            flow.minus(builder.parameter(fixedSplit).times(totalOut(from))).equals(0),
          );
      } else if (min?.value || max?.value !== Infinity) builder.restrict(name, period, flow, route);
      else if (min && max) {
        const isOpen = call("and", builder.parameter(min).atMost(0), builder.parameter(max).atLeast(LARGEST_NUMBER));
        builder.require(isOpen, "to limit the route of a fixed cut, give it a loose max in the table first");
      }
      if (route.lot?.value) flows.isOn(route);
      builder.ratio(
        period,
        route.split,
        () => flow,
        () => totalOut(from),
      );
      builder.ratio(
        period,
        route.share,
        () => flow,
        () => totalIn(to),
      );
      money.push(builder.parameter(route.cost).times(flow).times(-1));
    }
    for (const unit of period.units.values()) {
      if (unit.activities.length === 0 && !unit.cost) continue;
      const throughput = builder.total(unit.activities.map(flows.rate));
      builder.restrict(`${unit.name} throughput`, period, throughput, unit);
      const priced = unit.activities.flatMap(({ yields }) =>
        yields.flatMap((each) => (each.cost ? builder.parameter(each.cost).times(carried(each)) : [])),
      );
      const cost = sum(priced, unit.cost ? builder.parameter(unit.cost).times(throughput) : []);
      unitCosts.set(unit, cost);
      money.push(cost.times(-1));
    }
    for (const limit of period.limits) addLimit(limit, period);
    blender.finish();
    return period.weight ? sum(money).times(builder.parameter(period.weight)) : sum(money);
  });

  requireSameShape(builder, blender);

  if (trial?.free) builder.model[trial.free.side === "lower" ? "maximize" : "minimize"](builder.parameter(trial.free));
  else if (!trial) builder.model.maximize(sum(profits));
  return { builder, flows, blender, carried, balances, unitCosts, stockCosts, limited };
}
