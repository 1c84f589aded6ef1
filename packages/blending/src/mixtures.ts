import type { Solved } from "./answer.js";
import { plannedQuality } from "./figures.js";
import { shareName } from "./names.js";
import type { Node, Sink, Source, Tank } from "./network.js";
import type { Mixture, PlannedQuality } from "./plan.js";
import { type Fractions, qualityOf } from "./rules.js";

/** A fraction below this is the LP solver's rounding. */
const NEGLIGIBLE_FRACTION = 1e-9;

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
    const own = node.kind === "product" ? node.specifications.filter((each) => each.property === property) : [];
    const [min, max] = ["lower", "upper"].map((side) => own.find((each) => each.side === side));
    return plannedQuality(solved, property.name, value, { min, max });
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
