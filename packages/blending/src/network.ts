import type { Rule, Units } from "./blend.js";
import type { Figure, Limit } from "./figures.js";

export interface Arc {
  readonly kind: "route";
  readonly name: string;
  readonly from: Source | Tank;
  readonly to: Tank | Sink;
  readonly max: Limit;
  readonly cost: Figure;
}

interface Junction {
  readonly name: string;
  readonly max: Limit;
  readonly inlets: Arc[];
  readonly outlets: Arc[];
  /** The components that can reach it, in the table's order. */
  readonly sources: Set<Source>;
}

export interface Source extends Junction {
  readonly kind: "component";
  readonly min: Limit;
  readonly cost: Figure;
  readonly values: Map<Property, Figure>;
}

export interface Tank extends Junction {
  readonly kind: "pool";
}

export interface Sink extends Junction {
  readonly kind: "product";
  readonly min: Limit;
  readonly price: Figure;
  readonly specifications: Specification[];
}

export type Node = Source | Tank | Sink;

export interface Specification extends Limit {
  readonly property: Property;
}

/** A quality, and how it blends. */
export interface Property {
  readonly name: string;
  rule: Rule;
  /** Given under the index rule. */
  exponent?: Figure;
  /** Given under the weight rule. */
  density?: Property;
  readonly interactions: { readonly first: Source; readonly second: Source; readonly coefficient: Figure }[];
}

/** A blend that has been checked, with references in place of names. */
export interface Network {
  readonly name: string;
  readonly units?: Units;
  readonly components: readonly Source[];
  readonly pools: readonly Tank[];
  readonly products: readonly Sink[];
  readonly arcs: readonly Arc[];
  readonly properties: readonly Property[];
  readonly figures: readonly Figure[];
}

/** Every limit on an amount, with the node or arc whose amount it limits. */
export function amountLimits({ components, pools, products, arcs }: Network): { of: Node | Arc; limit: Limit }[] {
  return [...components, ...pools, ...products, ...arcs].flatMap((of) =>
    ("min" in of ? [of.min, of.max] : [of.max]).map((limit) => ({ of, limit })),
  );
}
