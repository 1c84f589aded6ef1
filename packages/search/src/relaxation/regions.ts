// Boxes around a point x̄, for the LPs and MILPs that look near it:  |xⱼ − x̄ⱼ| ≤ radius · spanⱼ.

import { type Box, clamp, copyOf, spanOf } from "../box.js";
import type { Structure } from "../structure.js";
import type { Pool, Side } from "./pools.js";

export const sideOf = (pools: readonly Pool[], side: Side): number[] => pools.flatMap((pool) => pool[side]);

export const factorsOf = (pools: readonly Pool[]): number[] =>
  pools.flatMap(({ qualities, flows }) => [...qualities, ...flows]);

/** The structure's box, or `whole`, with each of `variables` kept within `radius` times its span of `x`. */
export function around(
  structure: Structure,
  x: Float64Array,
  variables: Iterable<number>,
  radius: number,
  whole: Box = structure.box,
): Box {
  const { lower, upper } = whole;
  const box = copyOf(whole);
  for (const j of variables) {
    const isWhole = structure.problem.variables.integer?.[j];
    const value = clamp(isWhole ? Math.round(x[j]) : x[j], lower[j], upper[j]);
    const reach = radius * spanOf(whole, j, value);
    box.lower[j] = Math.max(lower[j], value - (isWhole ? Math.ceil(reach) : reach));
    box.upper[j] = Math.min(upper[j], value + (isWhole ? Math.ceil(reach) : reach));
  }
  return box;
}

/** The variables of the functions that the lifting does not give. */
function curvedVariables({ problem, lifting }: Structure): number[] {
  const { sparsity, variables, objectiveColumns = variables.lower.keys() } = problem;
  const curved = new Set(lifting.objective ? [] : objectiveColumns);
  lifting.rows.forEach((row, i) => {
    if (row || problem.rows.linear[i]) return;
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) curved.add(sparsity.columns[k]);
  });
  return [...curved].filter((j) => !variables.linear[j]);
}

/** Bounds those variables in `box` to where tangents at `x` are trusted: `radius` times their spans. */
export function addTrustRegion(structure: Structure, box: Box, x: Float64Array, radius: number): void {
  const curved = curvedVariables(structure);
  const near = around(structure, x, curved, radius);
  for (const j of curved) [box.lower[j], box.upper[j]] = [near.lower[j], near.upper[j]];
}
