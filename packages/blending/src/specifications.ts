import { type Expression, sum } from "@stepbound/model";
import type { Figure } from "./figures.js";
import type { Flows } from "./flows.js";
import { impliedRange } from "./implied-limits.js";
import { memoized } from "./memoized.js";
import { contentName, rowName, shareName } from "./names.js";
import type { Property, Sink, Source, Specification, Tank } from "./network.js";
import { keptPositive, linearScale } from "./rules.js";

/**
 * How much of a quality one unit of volume carries, in the form that averages by volume. For a pool this is a variable
 * tied to its shares by a linear row, which leaves a specification one term for each pool instead of one for each path.
 */
function carriedBy({ model, network, trial, parameter, share }: Flows, property: Property) {
  const scale = linearScale(network, property, parameter);
  const carried: (node: Source | Tank) => Expression = memoized((node) => {
    if (node.kind === "component") {
      const level = (of: Property): Expression => parameter(node.values.get(of) as Figure);
      return property.density ? level(property).times(level(property.density)) : scale(level(property));
    }
    const sources = [...node.sources];
    const levels = sources.map(carried);
    const form = { volume: "", weight: " times density", index: " index" }[property.rule];
    const name = `${property.name}${form} of ${node.name}`;
    const level = model.variable(name, { ...(!trial && impliedRange(levels)), start: sum(levels).over(levels.length) });
    model.constraint(`${name} mixing`, level.equals(sum(sources.map((each, k) => share(each, node).times(levels[k])))));
    return level;
  });
  return { carried, scale };
}

/** The volume and the volume fraction of a component in a product. Only interactions need them. */
function contentsOf({ model, amount, inflow, impliedUpper, startOf }: Flows, product: Sink) {
  return memoized((component: Source) => {
    const name = contentName(component, product);
    const start = 1 / product.sources.size;
    const volume = model.variable(name, { lower: 0, upper: impliedUpper?.(product), start: start * startOf(product) });
    const fraction = model.variable(shareName(component, product), { lower: 0, upper: 1, start });
    model.constraint(`${name} by route`, volume.equals(inflow(component, product)));
    model.constraint(`${name} by share`, volume.equals(fraction.times(amount(product))));
    return { volume, fraction };
  });
}

/**
 * A specification says Σ (quality − limit) × flow ≥ 0, or ≤ 0, over what enters the product. Multiplied out like this
 * it needs no division by the amount made, and holds when none is.
 */
export function addSpecifications(flows: Flows): void {
  const { model, network, trial, parameter, amount } = flows;
  const blending = memoized((property: Property) => carriedBy(flows, property));
  for (const product of network.products) {
    const content = contentsOf(flows, product);
    const inlets = product.inlets.filter(({ from }) => from.sources.size > 0);

    const margin = (specification: Specification): Expression => {
      const { property } = specification;
      const { carried, scale } = blending(property);
      const pairs = property.interactions.filter(
        ({ first, second }) => product.sources.has(first) && product.sources.has(second),
      );
      const interaction = (form: "volume" | "fraction"): Expression[] =>
        pairs.map(({ first, second, coefficient }) =>
          parameter(coefficient).times(content(first).fraction).times(content(second)[form]),
        );
      // By volume, fraction × fraction × amount is fraction × volume, which keeps the row bilinear.
      const inLimit = pairs.length > 0 && property.rule !== "volume";
      let limit = parameter(specification);
      if (inLimit) limit = limit.minus(sum(interaction("fraction")));
      if (inLimit || specification === trial?.free) limit = keptPositive(network, property, limit);
      const target = scale(limit);
      const terms = inlets.map((arc) => {
        const needed = property.density ? target.times(blending(property.density).carried(arc.from)) : target;
        return carried(arc.from).minus(needed).times(amount(arc));
      });
      return sum(terms, inLimit ? [] : interaction("volume"));
    };

    for (const specification of inlets.length > 0 ? product.specifications : []) {
      if (trial?.kept?.has(specification) === false) continue;
      const row = margin(specification);
      model.constraint(rowName(specification), specification.side === "lower" ? row.atLeast(0) : row.atMost(0));
    }
  }
}
