// Whole multiples of integers add up to a multiple of their greatest common divisor, so 2x − 2y = 1 has no whole point. No
// amount of branching shows that where the ranges are wide.

import { WHOLE } from "../box.js";
import type { Factorable } from "./model.js";

const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));

/** Whether some row of integers has no such multiple between its limits. */
export function hasIndivisibleRow({ rows, integer }: Factorable): boolean {
  return rows.some(({ columns, values, lower, upper }) => {
    if (columns.length === 0 || !columns.every((j, k) => integer[j] && Number.isSafeInteger(values[k]))) return false;
    const step = values.reduce(gcd, 0);
    const eased = (limit: number, sign: number): number => (limit + sign * WHOLE * Math.max(1, Math.abs(limit))) / step;
    return Math.ceil(eased(lower, -1)) > Math.floor(eased(upper, 1));
  });
}
