import { InputError } from "@stepbound/model";
import type { Blend, MinMax, Route } from "./blend.js";
import type { Draft } from "./draft.js";
import { type Entry, entryAt, keyOf, LARGEST_NUMBER, type Locate } from "./entry.js";
import type { Figure, Limit } from "./figures.js";
import { MOST_ROWS } from "./layouts.js";
import type { Arc, Network, Node, Sink, Source, Tank } from "./network.js";
import { addProperties } from "./properties.js";

/** Each pair of a route and a component that can flow along it is a term, and in a pool a product of two variables. */
const MOST_PAIRS = 500_000;

const locateInCode: Locate = (table, index, field) => `${table}[${index}]${field ? `, ${field}` : ""}`;

function startDraft(blend: Blend, locate: Locate) {
  const figures = new Map<string, Figure>();
  const register = (entry: Entry, field: string, name: string, value: number): Figure => {
    if (figures.has(name)) entry.fail(field, `two numbers would both be called "${name}"; rename one of their owners`);
    figures.set(name, { name, value });
    return { name, value };
  };
  const draft: Draft = {
    blend,
    entry: (table, index) => entryAt((field) => locate(table, index, field)),
    figure: (entry, field, name, value) => register(entry, field, name, entry.number(field, value)),
  };
  const limit = (entry: Entry, owner: string, field: string, given: number | undefined, description: string): Limit => {
    const side = field === "min" ? "lower" : "upper";
    // People write a huge number for "no limit".
    const unlimited = side === "upper" && (given ?? Infinity) >= LARGEST_NUMBER;
    const value = unlimited ? Infinity : entry.number(field, given ?? 0);
    if (value < 0) entry.fail(field, `an amount cannot be negative, and this is ${value}`);
    return { ...register(entry, field, `${owner}.${field}`, value), side, description };
  };
  return { draft, limit, figures };
}

function refuseIfPast(most: number, count: number, what: string): void {
  if (count > most) throw new InputError(`the blend is past the limit of ${most.toLocaleString("en")} ${what}`);
}

function traceSources(components: readonly Source[]): void {
  let pairs = 0;
  for (const component of components) {
    const reached = new Set<Node>([component]);
    for (const node of reached) {
      node.sources.add(component);
      for (const arc of node.outlets) reached.add(arc.to);
      pairs += node.outlets.length;
    }
    refuseIfPast(MOST_PAIRS, pairs, "pairs of a route and a component that can flow along it");
  }
}

/** Checks a blend and resolves its names. Throws `InputError` at the first fault, with the place that `locate` gives. */
export function buildNetwork(blend: Blend, locate: Locate = locateInCode): Network {
  for (const table of ["components", "products"] as const) {
    if (!blend[table]?.length) throw new InputError(`a blend needs at least one row of ${table}`);
  }
  const { draft, limit, figures } = startDraft(blend, locate);
  const nodes = new Map<string, Node>();
  const add = <Added extends Node>(entry: Entry, node: Added): Added => {
    nodes.set(keyOf(node.name), node);
    if (node.kind !== "pool" && node.min.value > node.max.value) {
      entry.fail("min", `the min, ${node.min.value}, is above the max, ${node.max.value}`);
    }
    return node;
  };
  const junction = (entry: Entry, given: string) => {
    const name = entry.name("name", given);
    const taken = nodes.get(keyOf(name));
    if (taken) entry.fail("name", `there is already a ${taken.kind} named "${taken.name}"`);
    return { name, inlets: [], outlets: [], sources: new Set<Source>() };
  };
  const range = (entry: Entry, name: string, { min, max }: MinMax, noun: string) => ({
    min: limit(entry, name, "min", min, `minimum ${noun} of ${name}`),
    max: limit(entry, name, "max", max, `maximum ${noun} of ${name}`),
  });

  const components = blend.components.map((row, i) => {
    const entry = draft.entry("components", i);
    return add<Source>(entry, {
      kind: "component",
      ...junction(entry, row.name),
      ...range(entry, row.name, row, "use"),
      cost: draft.figure(entry, "cost", `${row.name}.cost`, row.cost),
      values: new Map(),
    });
  });
  const products = blend.products.map((row, i) => {
    const entry = draft.entry("products", i);
    return add<Sink>(entry, {
      kind: "product",
      ...junction(entry, row.name),
      ...range(entry, row.name, row, "sales"),
      price: draft.figure(entry, "price", `${row.name}.price`, row.price),
      specifications: [],
    });
  });
  const pools = (blend.pools ?? []).map((row, i) => {
    const entry = draft.entry("pools", i);
    return add<Tank>(entry, {
      kind: "pool",
      ...junction(entry, row.name),
      max: limit(entry, row.name, "capacity", row.capacity, `capacity of ${row.name}`),
    });
  });

  refuseIfPast(MOST_ROWS, blend.routes?.length ?? components.length * products.length, "routes");
  const routes = blend.routes ?? components.flatMap((from) => products.map((to) => ({ from: from.name, to: to.name })));
  const arcNames = new Set<string>();
  const arcs = routes.map((row: Route, i): Arc => {
    const entry: Entry = blend.routes
      ? draft.entry("routes", i)
      : entryAt(() => locate("components", Math.floor(i / products.length), "name"));
    const from = entry.lookUp("from", row.from, nodes, "component or pool");
    const to = entry.lookUp("to", row.to, nodes, "pool or product");
    if (from.kind === "product") entry.fail("from", `"${from.name}" is a product; routes start at components or pools`);
    if (to.kind === "component") entry.fail("to", `"${to.name}" is a component; routes end at pools or products`);
    if (from === to) entry.fail("to", `"${to.name}" cannot feed itself`);
    const name = `${from.name} to ${to.name}`;
    if (arcNames.has(name)) entry.fail("to", `there is already a route from ${name}`);
    arcNames.add(name);
    const owner = `${from.name}.${to.name}`;
    const max = limit(entry, owner, "max", row.max, `maximum flow from ${name}`);
    const cost = draft.figure(entry, "cost", `${owner}.cost`, row.cost ?? 0);
    const arc: Arc = { kind: "route", name, from, to, max, cost };
    from.outlets.push(arc);
    to.inlets.push(arc);
    return arc;
  });
  traceSources(components);

  const properties = addProperties(draft, components, products);
  return {
    name: blend.name ?? "blend",
    units: blend.units,
    components,
    pools,
    products,
    arcs,
    properties,
    figures: [...figures.values()],
  };
}
