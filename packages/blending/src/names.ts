import type { Arc, Node, Sink, Source, Specification, Tank } from "./network.js";

// The names of the variables and rows that a plan is read from.

const SUFFIX = { component: " used", product: " made", pool: " throughput", route: "" };

export const amountName = (of: Node | Arc): string => of.name + SUFFIX[of.kind];

/** The volume fraction of a component in a pool or a product. */
export const shareName = (component: Source, of: Tank | Sink): string => `${component.name} share of ${of.name}`;

/** The volume of a component in a product, by all routes. */
export const contentName = (component: Source, of: Sink): string => `${component.name} content of ${of.name}`;

export const rowName = (specification: Specification): string => `${specification.name} margin`;
