import { InputError } from "@stepbound/model";
import type { Period, Range, Route } from "../refinery.js";
import { amountRange, type Reading } from "./streams.js";

const MOST_IMPLIED_ROUTES = 1_000_000;

function connect(period: Period, route: Route): void {
  period.routes.push(route);
  route.from.outlets.push(route);
  route.to.inlets.push(route);
}

/** As in a blend, tables with no routes and no units let every component go to every product. */
function implyRoutes({ draft, period }: Reading): void {
  const streams = [...period.streams.values()];
  const sources = streams.filter(
    ({ purchase, previous }) => purchase ?? (previous?.stock && previous.outlets.length > 0),
  );
  const products = streams.filter(({ sale }) => sale);
  if (sources.length * products.length * Math.max(1, draft.periods.size) > MOST_IMPLIED_ROUTES) {
    throw new InputError("the plan is past the limit of 1,000,000 routes times periods; list its routes");
  }
  const row = draft.impliedRoutes;
  for (const from of sources) {
    for (const to of products.filter((each) => each !== from && !each.purchase)) {
      const [name, owner] = [`${from.name} to ${to.name}`, `${from.name}.${to.name}`];
      const cost = draft.register(row, `${name} cost`, `${owner}.cost`, 0, "any");
      const max = draft.register(row, `${name} max`, `${owner}.max`, Infinity, "amount", {
        side: "upper" as const,
        description: `maximum flow from ${name}`,
      });
      connect(period, { name, place: from.place, order: from.order, from, to, cost, max, split: {}, share: {} });
    }
  }
}

export function readRoutes(reading: Reading): void {
  const { draft, period } = reading;
  if (!draft.tables.routes && period.units.size === 0) implyRoutes(reading);
  for (const { row } of draft.rowsIn(period.name, "routes", ["from", "to"])) {
    const [from, to] = [reading.stream(row, "from"), reading.stream(row, "to")];
    if (from === to) row.entry.fail("to", `"${to.name}" cannot feed itself`);
    const [name, owner] = [`${from.name} to ${to.name}`, `${from.name}.${to.name}`];
    const part = (kind: string, noun: string): Range =>
      draft.range(row, `${owner}.${kind}`, noun, "fraction", { min: `${kind} min`, max: `${kind} max` });
    const isFixed = from.cuts.length > 0 && row.number("split min") === row.number("split max");
    connect(period, {
      name,
      place: row.place(),
      order: row.order,
      from,
      to,
      ...amountRange(reading, row, owner, `flow from ${name}`),
      cost: draft.figure(row, "cost", `${owner}.cost`, "any", 0),
      fixedSplit: isFixed ? draft.optional(row, "split min", `${owner}.split`, "fraction") : undefined,
      split: isFixed ? {} : part("split", `split of ${name}`),
      share: part("share", `share of ${from.name} in ${to.name}`),
    });
  }
}
