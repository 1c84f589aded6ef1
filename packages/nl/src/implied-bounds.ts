// Bounds that linear rows imply (Brearley, Mitra and Williams, 1975): in Σ aⱼxⱼ ≤ b, aₖxₖ ≤ b − the least of the rest.

import { type Graph, Leaf, Op } from "@stepbound/model/internal";
import type { Body } from "./body.js";

const PASSES = 4;
/** Shared expressions can unfold to any size, so the rows together get this many steps for each node. */
const STEPS_PER_NODE = 8;

interface LinearRow {
  readonly columns: number[];
  readonly values: number[];
  readonly lower: number;
  readonly upper: number;
}

function linearRows({ graph, functions, rows }: Body): LinearRow[] {
  let steps = STEPS_PER_NODE * graph.ops.length;
  const { ops, left, right }: Graph = graph;
  return [...rows.lower.keys()].flatMap((i) => {
    const terms = new Map<number, number>();
    let constant = 0;
    const open = [[functions[i], 1]];
    for (let next = open.pop(); next; next = open.pop()) {
      if (steps-- <= 0) return [];
      const [node, weight] = next;
      const [op, a, b] = [ops.items[node], left.items[node], right.items[node]];
      if (op === Leaf.variable) terms.set(a, (terms.get(a) ?? 0) + weight);
      else if (op === Leaf.literal) constant += weight * graph.literals[a];
      else if (op === Op.add) open.push([a, weight], [b, weight]);
      else if (op === Op.multiply && graph.isLiteral(a)) open.push([b, weight * (graph.literalAt(a) as number)]);
      else return [];
    }
    const columns = [...terms.keys()].filter((j) => terms.get(j) !== 0);
    const values = columns.map((j) => terms.get(j) as number);
    return { columns, values, lower: rows.lower[i] - constant, upper: rows.upper[i] - constant };
  });
}

/** Bounds that every feasible point keeps. */
export function impliedBounds(body: Body): Body["variables"] {
  const [lower, upper] = [body.variables.lower.slice(), body.variables.upper.slice()];
  const tighten = ({ columns, values }: LinearRow, sign: number, limit: number): void => {
    if (limit === Infinity) return;
    const least = columns.map((j, k) => sign * values[k] * (sign * values[k] > 0 ? lower[j] : upper[j]));
    // Sums from both ends, since taking a large term out of the total would lose the small ones.
    const after = new Float64Array(least.length + 1);
    for (let k = least.length - 1; k >= 0; k--) after[k] = after[k + 1] + least[k];
    let before = 0;
    for (const [k, j] of columns.entries()) {
      const bound = (limit - before - after[k + 1]) / (sign * values[k]);
      if (sign * values[k] > 0 && bound < upper[j]) upper[j] = Math.max(bound, lower[j]);
      if (sign * values[k] < 0 && bound > lower[j]) lower[j] = Math.min(bound, upper[j]);
      before += least[k];
    }
  };
  const rows = linearRows(body);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const row of rows) {
      tighten(row, 1, row.upper);
      tighten(row, -1, -row.lower);
    }
  }
  return { lower, upper };
}
