import type { Blend, Component, Product, Quality, Route } from "@stepbound/blending";

export interface NetworkOptions {
  readonly components?: number;
  readonly pools?: number;
  readonly products?: number;
  readonly qualities?: number;
  /** The chance that a route into or out of a pool exists. A direct route is a third as likely. */
  readonly density?: number;
  readonly seed?: number;
}

/** Park and Miller's minimal standard generator. */
function uniform(seed: number): (low: number, high: number) => number {
  const MODULUS = 2 ** 31 - 1;
  let state = (seed * 7919 + 104729) % MODULUS;
  return (low, high) => {
    state = (state * 48271) % MODULUS;
    return low + (high - low) * (state / MODULUS);
  };
}

/**
 * A seeded pooling network in which quality has a price: the lower a component's qualities, the more it costs, and the
 * tighter a product's limits, the more it earns. It uses all three blending rules, and its last pool is fed by two others.
 */
export function blendNetwork(options: NetworkOptions = {}): Blend {
  const { density = 0.4, seed = 1 } = options;
  const between = uniform(seed);
  const names = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, k) => prefix + (k + 1));
  const mean = (values: number[]): number => values.reduce((total, value) => total + value, 0) / values.length;
  const limited = names("q", (options.qualities ?? 8) - 1);

  const components = names("c", options.components ?? 50).map((name): Component => {
    const levels = limited.map(() => between(1, 9));
    return {
      name,
      cost: 110 - 8 * mean(levels) + between(-4, 4),
      max: between(50, 250),
      qualities: { density: between(0.65, 0.85), ...Object.fromEntries(limited.map((q, k) => [q, levels[k]])) },
    };
  });
  const products = names("p", options.products ?? 20).map((name): Product => {
    const limits = limited.map(() => between(4, 6.5));
    return {
      name,
      price: 135 - 9 * mean(limits) + between(-3, 3),
      max: between(100, 400),
      specifications: {
        density: { min: 0.72, max: 0.78 },
        ...Object.fromEntries(limited.map((q, k) => [q, { max: limits[k] }])),
      },
    };
  });
  const pools = names("o", options.pools ?? 10).map((name) => ({ name, capacity: between(200, 600) }));

  type Ends = readonly { readonly name: string }[];
  const connect = (sources: Ends, targets: Ends, chance: number): Route[] =>
    sources.flatMap((from) =>
      targets.filter(() => between(0, 1) < chance).map((to) => ({ from: from.name, to: to.name, cost: between(0, 1) })),
    );
  const routes = [
    ...connect(components, pools, density),
    ...connect(pools.slice(0, -1).slice(0, 2), pools.slice(-1), 1),
    ...connect(pools, products, density),
    ...connect(components, products, density / 3),
  ];
  const rules: Omit<Quality, "name">[] = [{ rule: "index", exponent: 1.25 }, { rule: "weight" }];
  const qualities = limited.slice(0, rules.length).map((name, k) => ({ name, ...rules[k] }));
  return { name: `network ${seed}`, components, products, pools, routes, qualities };
}
