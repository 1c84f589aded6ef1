// Optimality-based bound tightening. A plan with objective U leaves only the points of the relaxation that cost no more:
//
//   by reduced costs (Ryoo and Sahinidis, 1996):   zⱼ ≤ lowerⱼ + (U − bound) / rⱼ   for rⱼ > 0,
//   by LPs (Quesada and Grossmann, 1993):          min and max zⱼ   subject to the relaxation and cost · z ≤ U.
//
// An LP is spared where an earlier one's point is already at that bound (Gleixner, Berthold, Müller and Weltge, 2017).

import { type Box, WHOLE } from "../box.js";
import { EASE } from "../factorable/propagation.js";
import type { BoundingLp } from "./bounding-lp.js";
import { type NodeBound, withCuts } from "./node-bound.js";
import type { Prepared } from "./prepared.js";
import { relax } from "./relaxation.js";

/** A bound must move by this share of its range to count. */
const WORTH_A_MOVE = 0.02;
/** No range is made narrower than this share of its values, since LP solvers fail on slivers. */
const SLIVER = 1e-6;

/** Raises the lower bound for a `sign` of 1, and lowers the upper for −1. `limit` bounds `sign · zⱼ` from below. */
function move({ model }: Prepared, { lower, upper }: Box, j: number, sign: number, limit: number): boolean {
  const [near, far] = sign > 0 ? [lower[j], upper[j]] : [-upper[j], -lower[j]];
  const eased = limit - EASE * Math.abs(limit);
  const room = far < Infinity ? far - SLIVER * Math.abs(far) : far;
  const to = model.integer[j] ? Math.min(Math.ceil(eased - WHOLE), far) : Math.min(eased, room);
  if (!(to > near && Math.abs(to) < 1e15)) return false;
  if (!model.integer[j] && far - near < Infinity && to - near < WORTH_A_MOVE * (far - near)) return false;
  (sign > 0 ? lower : upper)[j] = sign * to + 0;
  return true;
}

/** Narrows `box`, which must be the one that `found` is of. Gives the columns that moved. */
export function reduceByCosts(prepared: Prepared, box: Box, found: NodeBound, cutoff: number): number[] {
  const room = cutoff - found.bound + EASE * Math.abs(cutoff);
  const moved: number[] = [];
  if (!(room < Infinity)) return moved;
  found.reducedCosts?.forEach((r, j) => {
    const from = r > 0 ? -box.lower[j] : box.upper[j];
    if (r !== 0 && move(prepared, box, j, -Math.sign(r), from - EASE * Math.abs(from) - room / Math.abs(r)))
      moved.push(j);
  });
  return moved;
}

/** Narrows the ranges of `columns` in `box`, in their order, while `mayGoOn`. Gives those that moved, or nothing if no point is left. */
export async function reduceByLps(
  prepared: Prepared,
  lp: BoundingLp,
  box: Box,
  found: NodeBound,
  cutoff: number,
  columns: readonly number[],
  mayGoOn: () => boolean,
): Promise<number[] | undefined> {
  const { cost, constant } = prepared.model;
  const upper = cutoff - constant + EASE * (Math.abs(cutoff) + Math.abs(constant));
  let { cuts, basis } = withCuts(found, cutoff < Infinity ? [{ ...cost, lower: -Infinity, upper }] : []);
  const program = { ...relax(prepared, box, cuts), ...box };
  const least = found.z?.slice() ?? new Float64Array(box.lower.length).fill(Infinity);
  const most = found.z?.slice() ?? new Float64Array(box.lower.length).fill(-Infinity);
  const moved: number[] = [];
  for (const sign of [-1, 1]) {
    for (const j of columns) {
      const range = box.upper[j] - box.lower[j];
      const slack = sign > 0 ? least[j] - box.lower[j] : box.upper[j] - most[j];
      if (range === 0 || slack <= WORTH_A_MOVE * (range < Infinity ? range : 1)) continue;
      if (!mayGoOn()) return moved;
      const objective = new Float64Array(least.length);
      objective[j] = sign;
      const { bound, optimum } = await lp.solve({ ...program, cost: objective }, basis);
      if (bound === Infinity) return undefined;
      if (move(prepared, box, j, sign, bound)) moved.push(j);
      if (!optimum) continue;
      basis = optimum.basis;
      for (const k of columns)
        [least[k], most[k]] = [Math.min(least[k], optimum.z[k]), Math.max(most[k], optimum.z[k])];
    }
  }
  return moved;
}
