import { call, type Expression, type Model } from "@stepbound/model";
import { LARGEST_NUMBER } from "./entry.js";
import type { Figure } from "./figures.js";
import { amountLimits, type Network, type Property } from "./network.js";

/** Holds the numbers that are set later to what the tables are held to. The tables' own checks can also name a cell. */
export function addRequirements(model: Model, network: Network, parameter: (figure: Figure) => Expression): void {
  const isPositive = (figure: Figure): Expression => call("not", parameter(figure).atMost(0));
  const requireOrder = (min: Figure, max: Figure): void =>
    model.require(parameter(min).atMost(parameter(max)), "a min cannot be above its max");

  const amounts = amountLimits(network).map(({ limit }) => limit);
  for (const amount of amounts) model.require(parameter(amount).atLeast(0), "an amount cannot be negative");
  // A huge max on an amount is as good as none.
  const unlimited = new Set(amounts.filter(({ side }) => side === "upper").map(({ name }) => name));
  for (const figure of network.figures.filter(({ name }) => !unlimited.has(name))) {
    model.require(call("abs", parameter(figure)).atMost(LARGEST_NUMBER), "the largest size allowed is 1e15");
  }
  for (const { min, max } of [...network.components, ...network.products]) requireOrder(min, max);

  for (const { exponent } of network.properties) {
    if (exponent) model.require(call("not", parameter(exponent).equals(0)), "the exponent of an index cannot be 0");
  }
  const requireIndexDomain = ({ exponent }: Property, figure: Figure): void => {
    if (!exponent) return;
    model.require(parameter(figure).atLeast(0), "a quality that blends by index cannot be negative");
    model.require(call("or", isPositive(figure), isPositive(exponent)), "0 cannot be raised to a negative power");
  };
  const densities = new Set(network.properties.map(({ density }) => density));
  for (const { values } of network.components) {
    for (const [property, figure] of values) {
      if (densities.has(property)) model.require(isPositive(figure), "a density must be above 0");
      requireIndexDomain(property, figure);
    }
  }
  for (const { specifications } of network.products) {
    specifications.forEach((specification, k) => {
      requireIndexDomain(specification.property, specification);
      // A quality's max comes straight after its min.
      const next = specifications[k + 1];
      if (next?.property === specification.property) requireOrder(specification, next);
    });
  }
}
