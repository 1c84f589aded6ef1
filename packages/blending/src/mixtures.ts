import type { Solved } from "./answer.js";
import { shareName } from "./names.js";
import type { Node, Sink, Source, Tank } from "./network.js";
import type { Mixture, PlannedQuality } from "./plan.js";
import { type Fractions, qualityOf } from "./rules.js";

/** A fraction below this is the LP solver's rounding. */
const NEGLIGIBLE_FRACTION = 1e-9;
/** A value this close to a limit, relative to the size of either, sits at it: the solver's tolerance, with room. */
const AT_LIMIT = 1e-6;

export const sitsAt = (value: number, limit: number): boolean =>
  Number.isFinite(limit) && Math.abs(value - limit) <= AT_LIMIT * Math.max(Math.abs(value), Math.abs(limit));

export function fractionsIn(solved: Solved, node: Node): Fractions {
  if (node.kind === "component") return new Map([[node, 1]]);
  const fractions = new Map<Source, number>([...node.sources].map((source) => [source, 0]));
  if (node.kind === "pool") {
    for (const source of node.sources) fractions.set(source, solved.result.variables[shareName(source, node)].value);
  } else {
    for (const arc of node.inlets) {
      const part = solved.amountOf(arc) / solved.amountOf(node);
      for (const [source, fraction] of part > 0 ? fractionsIn(solved, arc.from) : []) {
        fractions.set(source, (fractions.get(source) ?? 0) + part * fraction);
      }
    }
  }
  return new Map([...fractions].filter(([, fraction]) => fraction > NEGLIGIBLE_FRACTION));
}

function qualitiesOf(solved: Solved, node: Tank | Sink, fractions: Fractions): PlannedQuality[] {
  return solved.network.properties.flatMap((property) => {
    const value = qualityOf(property, fractions, solved.value);
    if (!Number.isFinite(value)) return [];
    const quality: { -readonly [Key in keyof PlannedQuality]: PlannedQuality[Key] } = { name: property.name, value };
    for (const specification of node.kind === "product" ? node.specifications : []) {
      if (specification.property !== property) continue;
      const limit = solved.value(specification);
      const isMin = specification.side === "lower";
      const inside = sitsAt(value, limit) ? 0 : (value - limit) * (isMin ? 1 : -1);
      quality[isMin ? "min" : "max"] = limit;
      quality.giveaway = Math.min(quality.giveaway ?? Infinity, inside);
    }
    return quality;
  });
}

export function mixtureOf(solved: Solved, node: Tank | Sink): Mixture {
  const amount = solved.amountOf(node);
  if (amount === 0) return { name: node.name, amount, recipe: [], composition: [], qualities: [] };
  const fractions = fractionsIn(solved, node);
  return {
    name: node.name,
    amount,
    recipe: node.inlets
      .filter((arc) => solved.amountOf(arc) > 0)
      .map((arc) => ({ name: arc.from.name, amount: solved.amountOf(arc), fraction: solved.amountOf(arc) / amount })),
    composition: [...fractions].map(([{ name }, fraction]) => ({ name, amount: fraction * amount, fraction })),
    qualities: qualitiesOf(solved, node, fractions),
  };
}
