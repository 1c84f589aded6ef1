import { type Box, clamp, copyOf, spanOf } from "./box.js";
import { pick, type Random } from "./random.js";
import type { Shape } from "./shape.js";

/** Which factor of each product to hold: the one in more products, such as a pool's quality, or the other. */
export type Side = "hubs" | "spokes";

/** Variables that, once fixed, leave every product linear. */
export function coverOf({ partners }: Shape, side: Side): number[] {
  const colours = new Int8Array(partners.length);
  const cover: number[] = [];
  partners.forEach((own, root) => {
    if (own.length === 0 || colours[root] !== 0) return;
    const component = [root];
    colours[root] = 1;
    for (const j of component) {
      for (const k of partners[j]) {
        if (colours[k] !== 0) continue;
        colours[k] = -colours[j];
        component.push(k);
      }
    }
    const surplus = component.reduce((total, j) => total + colours[j], 0);
    const held = surplus > 0 === (side === "hubs") ? -1 : 1;
    // In an odd cycle, two variables of the free colour meet.
    for (const j of component) {
      if (colours[j] === held || partners[j].some((k) => k <= j && colours[k] !== held)) cover.push(j);
    }
  });
  return cover;
}

/** The shape's box, with each of `variables` kept within `radius` times its span of `x`. */
export function around(shape: Shape, x: Float64Array, variables: Iterable<number>, radius: number): Box {
  const { lower, upper } = shape.box;
  const box = copyOf(shape.box);
  for (const j of variables) {
    const isWhole = shape.problem.variables.integer?.[j];
    const value = clamp(isWhole ? Math.round(x[j]) : x[j], lower[j], upper[j]);
    const reach = radius * spanOf(shape.box, j, value);
    box.lower[j] = Math.max(lower[j], value - (isWhole ? Math.ceil(reach) : reach));
    box.upper[j] = Math.min(upper[j], value + (isWhole ? Math.ceil(reach) : reach));
  }
  return box;
}

/** The variables of the functions that the lifting does not give. */
export function curvedVariables({ problem, lifting }: Shape): number[] {
  const { sparsity, variables, objectiveColumns = variables.lower.keys() } = problem;
  const curved = new Set(lifting.objective ? [] : objectiveColumns);
  lifting.rows.forEach((row, i) => {
    if (row || problem.rows.linear[i]) return;
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) curved.add(sparsity.columns[k]);
  });
  return [...curved].filter((j) => !variables.linear[j]);
}

/** Whole groups of variables that multiply each other, such as pools, drawn until they hold `share` of the factors. */
export function randomPart({ partners }: Shape, share: number, random: Random): Set<number> {
  const factors = [...partners.keys()].filter((j) => partners[j].length > 0);
  const part = new Set<number>();
  while (part.size < share * factors.length) {
    const seed = pick(factors, random);
    part.add(seed);
    for (const partner of partners[seed]) for (const j of [partner, ...partners[partner]]) part.add(j);
  }
  return part;
}
