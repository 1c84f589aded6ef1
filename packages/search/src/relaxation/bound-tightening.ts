// Feasibility-based bound tightening (Belotti, Lee, Liberti, Margot and Wächter, 2009). A row Σ aₖ xₖ ≤ u with aⱼ > 0 gives
//
//   xⱼ ≤ (u − Σ_{k≠j} min(aₖ xₖ)) / aⱼ,
//
// and interval arithmetic carries bounds between each product and its factors. Passes repeat until no bound moves much.

import type { Problem } from "@stepbound/model";
import { type Box, copyOf, productRange, WHOLE } from "../box.js";
import type { Affine, Lifting } from "./lifting.js";

/** Each pass carries bounds at least one row further. */
const MOST_PASSES = 40;
/** A bound must move by this share of its range to be worth another pass. */
const WORTH_A_PASS = 1e-2;
/** Derived bounds are eased by this share of the terms behind them, so that rounding cuts off no feasible point. */
const EASE = 1e-12;
/** Infeasible rows can make bounds diverge. If one passes this, the tightening is discarded. */
const DIVERGED = 1e15;

/** The part of `box` that the linear and quadratic rows leave. Bounds never cross: an LP must judge infeasibility. */
export function tightenBounds({ rows, variables }: Problem, lifting: Lifting, box: Box): Box {
  const size = box.lower.length;
  const lower = new Float64Array(size + lifting.products.length).fill(-Infinity);
  const upper = new Float64Array(lower.length).fill(Infinity);
  lower.set(box.lower);
  upper.set(box.upper);
  let moved = true;

  function narrow(j: number, low: number, high: number): void {
    const isWhole = variables.integer?.[j] === 1;
    const from = isWhole ? Math.ceil(low - WHOLE) + 0 : low;
    const to = isWhole ? Math.floor(high + WHOLE) : high;
    const range = upper[j] - lower[j];
    const least = (bound: number) => WORTH_A_PASS * (range < Infinity ? range : Math.abs(bound));
    if (from <= upper[j] && from - lower[j] > least(from)) [lower[j], moved] = [from, true];
    if (to >= lower[j] && upper[j] - to > least(to)) [upper[j], moved] = [to, true];
  }

  /** Applies `sign · row ≤ limit`. */
  function throughRow({ constant, columns, values }: Affine, sign: number, limit: number): void {
    const leastTerm = (k: number): number =>
      sign * values[k] * (sign * values[k] > 0 ? lower[columns[k]] : upper[columns[k]]);
    let room = limit - sign * constant;
    let magnitude = Math.abs(room);
    let unbounded = -1;
    for (let k = 0; k < columns.length; k++) {
      const term = leastTerm(k);
      if (term > -Infinity) {
        room -= term;
        magnitude += Math.abs(term);
      } else if (unbounded >= 0) return;
      else unbounded = k;
    }
    for (let k = 0; k < columns.length; k++) {
      if (unbounded >= 0 && k !== unbounded) continue;
      const bound = (room + EASE * magnitude + (unbounded < 0 ? leastTerm(k) : 0)) / (sign * values[k]);
      if (sign * values[k] > 0) narrow(columns[k], -Infinity, bound);
      else narrow(columns[k], bound, Infinity);
    }
  }

  function throughQuotient(product: number, factor: number, divisor: number): void {
    if (lower[divisor] <= 0) return;
    const low = lower[product] / (lower[product] < 0 ? lower[divisor] : upper[divisor]);
    const high = upper[product] / (upper[product] > 0 ? lower[divisor] : upper[divisor]);
    narrow(factor, low - EASE * Math.abs(low), high + EASE * Math.abs(high));
  }

  for (let pass = 0; moved && pass < MOST_PASSES; pass++) {
    moved = false;
    lifting.products.forEach(([first, second], k) => {
      narrow(size + k, ...productRange({ lower, upper }, first, second));
      if (first === second) {
        const root = Math.sqrt(upper[size + k]) * (1 + EASE);
        narrow(first, -root, root);
      } else {
        throughQuotient(size + k, first, second);
        throughQuotient(size + k, second, first);
      }
    });
    lifting.rows.forEach((row, i) => {
      if (row && rows.upper[i] < Infinity) throughRow(row, 1, rows.upper[i]);
      if (row && rows.lower[i] > -Infinity) throughRow(row, -1, -rows.lower[i]);
    });
  }
  const hasDiverged = box.lower.some(
    (low, j) => lower[j] > Math.max(low, DIVERGED) || upper[j] < Math.min(box.upper[j], -DIVERGED),
  );
  return hasDiverged ? copyOf(box) : { lower: lower.slice(0, size), upper: upper.slice(0, size) };
}
