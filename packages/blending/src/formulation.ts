import { call, type Expression, Model, sum } from "@stepbound/model";
import type { Limit, Trial } from "./figures.js";
import type { Flows } from "./flows.js";
import { impliedUpperBounds, typicalAmount } from "./implied-limits.js";
import { memoized } from "./memoized.js";
import { amountName, shareName } from "./names.js";
import type { Arc, Network, Node, Source, Tank } from "./network.js";
import { addRequirements } from "./requirements.js";
import { addSpecifications } from "./specifications.js";

/** Every open route starts with some flow, since an empty pool's composition has no effect for a solver to follow. */
function startingAmounts(network: Network): (of: Node | Arc) => number {
  const typical = typicalAmount(network);
  const size = ({ max }: Node): number => (max.value < Infinity ? max.value : typical);
  const flow = ({ from, to, max }: Arc): number =>
    Math.min(max.value, size(from) / from.outlets.length, size(to) / to.inlets.length) / 2;
  return (of) =>
    of.kind === "route"
      ? flow(of)
      : (of.kind === "product" ? of.inlets : of.outlets).reduce((total, arc) => total + flow(arc), 0);
}

function declareParameters(model: Model, network: Network, trial?: Trial): Flows["parameter"] {
  const parameters = new Map<string, Expression>();
  for (const figure of network.figures) {
    const value = trial?.value(figure) ?? figure.value;
    const side = figure.name === trial?.free?.name ? trial.free.side : undefined;
    const bound = side === "lower" ? { upper: value } : { lower: value };
    parameters.set(
      figure.name,
      side ? model.variable(figure.name, { ...bound, start: value }) : model.parameter(figure.name, value),
    );
  }
  return (figure) => parameters.get(figure.name) as Expression;
}

function declareAmounts(basis: Omit<Flows, "amount" | "share" | "inflow">): Flows["amount"] {
  const { model, network, trial, parameter, impliedUpper, startOf } = basis;
  const bound = (limit?: Limit): Expression | undefined =>
    limit && limit !== trial?.free && (trial?.kept?.has(limit) ?? true) ? parameter(limit) : undefined;
  const amount = memoized((of: Node | Arc) => {
    const min = "min" in of ? of.min : undefined;
    const upper = impliedUpper ? call("min", parameter(of.max), impliedUpper(of)) : bound(of.max);
    const variable = model.variable(amountName(of), { lower: bound(min) ?? 0, upper, start: startOf(of) });
    const free = [min, of.max].find((limit) => limit && limit === trial?.free);
    if (free) model.constraint(`${free.name} margin`, variable[free === min ? "atLeast" : "atMost"](parameter(free)));
    return variable;
  });
  for (const of of [...network.products, ...network.components, ...network.pools, ...network.arcs]) amount(of);
  return amount;
}

/**
 * The model of a network, in source proportions (Ben-Tal, Eiger and Gershovitz's q-formulation). A pool has a share for
 * each component that can reach it, and the shares sum to 1 even while it is empty, so its qualities are always those
 * of a real mixture. Without pools and interactions the model is linear.
 */
export function formulate(network: Network, trial?: Trial): Model {
  const model = new Model(network.name);
  const parameter = declareParameters(model, network, trial);
  const impliedUpper = trial ? undefined : impliedUpperBounds(network, parameter);
  const basis = { model, network, trial, parameter, impliedUpper, startOf: startingAmounts(network) };
  const amount = declareAmounts(basis);
  const sharesOf = memoized((pool: Tank) =>
    memoized((component: Source) =>
      model.variable(shareName(component, pool), { lower: 0, upper: 1, start: 1 / pool.sources.size }),
    ),
  );
  const share: Flows["share"] = (component, pool) => sharesOf(pool)(component);
  const inflowsOf = memoized((node: Node) => {
    const terms = memoized((_: Source): Expression[] => []);
    for (const arc of node.inlets) {
      const { from } = arc;
      for (const source of from.sources) {
        terms(source).push(from.kind === "pool" ? share(source, from).times(amount(arc)) : amount(arc));
      }
    }
    return terms;
  });
  const inflow: Flows["inflow"] = (component, node) => sum(inflowsOf(node)(component));

  for (const node of [...network.components, ...network.pools, ...network.products]) {
    const arcs = node.kind === "product" ? node.inlets : node.outlets;
    model.constraint(`${node.name} balance`, amount(node).equals(sum(arcs.map(amount))));
  }
  for (const pool of network.pools) {
    const sources = [...pool.sources];
    if (sources.length === 0) {
      model.constraint(`${pool.name} unfed`, amount(pool).equals(0));
      continue;
    }
    model.constraint(`${pool.name} shares`, sum(sources.map((source) => share(source, pool))).equals(1));
    for (const source of sources) {
      const held = share(source, pool).times(amount(pool));
      model.constraint(`${source.name} balance of ${pool.name}`, inflow(source, pool).equals(held));
    }
  }
  addSpecifications({ ...basis, amount, share, inflow });

  if (trial?.free) model[trial.free.side === "lower" ? "maximize" : "minimize"](parameter(trial.free));
  else if (!trial) {
    addRequirements(model, network, parameter);
    const revenue = sum(network.products.map((product) => parameter(product.price).times(amount(product))));
    const cost = sum([...network.components, ...network.arcs].map((of) => parameter(of.cost).times(amount(of))));
    model.maximize(revenue.minus(cost));
  }
  return model;
}
