import { call, type Expression } from "@stepbound/model";
import type { Figure } from "./figures.js";
import type { Network, Property, Source } from "./network.js";

/** The volume fraction of each component in a mixture. */
export type Fractions = ReadonlyMap<Source, number>;

type ValueOf = (figure: Figure) => number;

/** Keeps a power defined where interactions alone would use up a specification. Relative to the quality's size. */
const LEAST_INDEX_BASE = 1e-9;

function average(fractions: Fractions, of: (component: Source) => number): number {
  let total = 0;
  for (const [component, fraction] of fractions) total += fraction * of(component);
  return total;
}

function levelOf(component: Source, property: Property | undefined, value: ValueOf): number {
  if (!property) return 1;
  const figure = component.values.get(property);
  return figure ? value(figure) : Number.NaN;
}

function interactionOf(property: Property, fractions: Fractions, value: ValueOf): number {
  return property.interactions.reduce(
    (total, { first, second, coefficient }) =>
      total + value(coefficient) * (fractions.get(first) ?? 0) * (fractions.get(second) ?? 0),
    0,
  );
}

/** The quality of a mixture. NaN if one of its components has no value for it. */
export function qualityOf(property: Property, fractions: Fractions, value: ValueOf): number {
  const exponent = property.exponent ? value(property.exponent) : 1;
  const weight = (component: Source): number => levelOf(component, property.density, value);
  const carried = average(
    fractions,
    (component) => weight(component) * levelOf(component, property, value) ** exponent,
  );
  return (carried / average(fractions, weight)) ** (1 / exponent) + interactionOf(property, fractions, value);
}

/** A quality's usual size: the geometric mean of the components' values, as they stand in the tables. */
function referenceOf(network: Network, property: Property): number {
  const values = network.components.map((each) => each.values.get(property)?.value ?? 0).filter((value) => value > 0);
  return Math.exp(values.reduce((total, value) => total + Math.log(value) / values.length, 0));
}

/**
 * Turns a quality into what averages linearly: itself, or its blending index. The index is scaled to have slope 1 at
 * the quality's usual size, so it rises with the quality and stays near it in size, whatever the exponent.
 */
export function linearScale(
  network: Network,
  property: Property,
  parameter: (figure: Figure) => Expression,
): (quality: Expression) => Expression {
  if (!property.exponent) return (quality) => quality;
  const exponent = parameter(property.exponent);
  const reference = referenceOf(network, property);
  return (quality) => quality.over(reference).pow(exponent).times(reference).over(exponent);
}

/** For an index quality's limit once it holds variables, and so could turn negative. */
export function keptPositive(network: Network, property: Property, quality: Expression): Expression {
  return property.exponent ? call("max", quality, LEAST_INDEX_BASE * referenceOf(network, property)) : quality;
}

/** How fast a specification's row moves, for each unit of product, as its limit moves. */
export function rowSlope(network: Network, property: Property, limit: number, mix: Fractions, value: ValueOf): number {
  if (!property.exponent) return average(mix, (component) => levelOf(component, property.density, value));
  const base = (limit - interactionOf(property, mix, value)) / referenceOf(network, property);
  return Math.max(base, LEAST_INDEX_BASE) ** (value(property.exponent) - 1);
}
