// With y fixed at 0, the row x ≤ M · y forces x onto its lower bound. A cost such as x^0.6 has no gradient there, so a
// local solve stays a hair inside the bound and never meets the row. A fixed variable needs no gradient.

import { type Box, copyOf } from "../box.js";
import type { Structure } from "../structure.js";

/** `box` with each nonlinear variable fixed that a linear row forces onto a bound, or nothing if there is none. */
export function withSwitchedOff({ problem: { variables, rows }, lifting }: Structure, box: Box): Box | undefined {
  const { lower, upper } = box;
  let pinned: Box | undefined;
  lifting.rows.forEach((row, i) => {
    if (!row || !rows.linear[i]) return;
    const free = row.columns.filter((j) => lower[j] < upper[j]);
    const [j] = free;
    if (free.length !== 1 || variables.linear[j]) return;
    const rest = row.columns.reduce((sum, at, k) => (at === j ? sum : sum + row.values[k] * lower[at]), row.constant);
    const slope = row.values[row.columns.indexOf(j)];
    const ends = [(rows.lower[i] - rest) / slope, (rows.upper[i] - rest) / slope];
    const value = Math.max(...ends) === lower[j] ? lower[j] : Math.min(...ends) === upper[j] ? upper[j] : undefined;
    if (value === undefined) return;
    pinned ??= copyOf(box);
    pinned.lower[j] = pinned.upper[j] = value;
  });
  return pinned;
}
