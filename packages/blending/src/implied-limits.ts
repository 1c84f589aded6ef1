import { call, type Expression, sum } from "@stepbound/model";
import type { Figure } from "./figures.js";
import { type Arc, amountLimits, type Network, type Node } from "./network.js";

/** An implied bound stands this far off, so that it never binds and takes the marginal of the limit behind it. */
const CLEARANCE = 0.01;

/** Supply and demand are followed through no more pools in a row than this, which keeps the recursion shallow. */
const LONGEST_CHAIN = 500;

/** A middling limit on amounts: the scale of the planner's unit. */
export function typicalAmount(network: Network): number {
  const limits = amountLimits(network).map(({ limit }) => limit.value);
  const finite = limits.filter((value) => value > 0 && value < Infinity).sort((a, b) => a - b);
  return finite[finite.length >> 1] ?? 1;
}

/**
 * For each amount, a bound a little above the most that supply and demand allow. Starts are drawn, and products of
 * variables relaxed, within such bounds. They are formulas, so they follow the limits when those are set.
 */
export function impliedUpperBounds(
  network: Network,
  parameter: (figure: Figure) => Expression,
): (of: Node | Arc) => Expression {
  const mostThrough = (arcs: "inlets" | "outlets", end: "from" | "to") => {
    const known = new Map<Node, Expression>();
    const most = (node: Node, depth = 0): Expression => {
      let bound = known.get(node);
      if (bound) return bound;
      bound = parameter(node.max);
      // A recycle that leads back here finds the node's own limit.
      known.set(node, bound);
      if (node.kind === (end === "from" ? "component" : "product") || depth > LONGEST_CHAIN) return bound;
      const through = node[arcs].map((arc) => call("min", parameter(arc.max), most(arc[end], depth + 1)));
      bound = call("min", bound, sum(through));
      known.set(node, bound);
      return bound;
    };
    return most;
  };
  const [supply, demand] = [mostThrough("inlets", "from"), mostThrough("outlets", "to")];
  const margin = CLEARANCE * typicalAmount(network);
  return (of) => {
    let most = of.kind === "route" ? call("min", supply(of.from), demand(of.to)) : call("min", supply(of), demand(of));
    // A minimum that cannot be met is for the solver to find and explain, and must not cross the bounds.
    if ("min" in of) most = call("max", most, parameter(of.min));
    return most.times(1 + CLEARANCE).plus(margin);
  };
}

/** Bounds that hold any average of `values`, with the same clearance. */
export function impliedRange(values: readonly Expression[]): { lower: Expression; upper: Expression } {
  const [least, most] = [call("min", ...values), call("max", ...values)];
  const margin = call("max", most.minus(least), call("abs", most).times(CLEARANCE), CLEARANCE ** 2).times(CLEARANCE);
  return { lower: least.minus(margin), upper: most.plus(margin) };
}
