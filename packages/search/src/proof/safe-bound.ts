// A bound that holds whatever the LP solver got wrong (Neumaier and Shcherbina, 2004). For any multipliers y,
//
//   c · x  =  y · A x + r · x   with   r = c − Aᵀ y,
//
// and each of the terms has a least value within the limits of its row or column. Their sum, less a margin for the rounding
// of these sums, is a bound. With c = 0, a bound above 0 shows that there is no feasible point.

import type { LinearProgram } from "@stepbound/lp";

export interface SafeBound {
  readonly bound: number;
  /** r, each moved toward 0 by its rounding error. */
  readonly reducedCosts: Float64Array;
}

/**
 * The formula gives nothing where a column has no bound on the side that its r points to, even if r is only rounding. An r
 * below this share of its terms is taken for that, and the column to lie within `REACH` times its value in the LP, or 1.
 */
const ROUNDING = 1e-13;
const REACH = 1e3;
/** Multipliers that leave more than rounding in such a column are set to 0, for so many passes. */
const REPAIRS = 3;

export function safeBound(program: LinearProgram, multipliers: Float64Array, primals?: Float64Array): SafeBound {
  const { cost, lower, upper, rowLower, rowUpper } = program;
  const { starts, columns, values } = program.matrix;
  const y = multipliers.map((value, i) =>
    Number.isFinite(value * (value > 0 ? rowLower[i] : rowUpper[i])) ? value : 0,
  );
  for (let pass = 0; ; pass++) {
    const reducedCosts = cost.slice();
    const sizes = cost.map(Math.abs);
    const counts = new Int32Array(cost.length);
    let bound = 0;
    let margin = 0;
    const add = (term: number): void => {
      bound += term;
      margin += Number.EPSILON * (4 * Math.abs(term) + Math.abs(bound));
    };
    for (let i = 0; i < y.length; i++) {
      if (y[i] === 0) continue;
      add(y[i] * (y[i] > 0 ? rowLower[i] : rowUpper[i]));
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        reducedCosts[columns[k]] -= values[k] * y[i];
        sizes[columns[k]] += Math.abs(values[k] * y[i]);
        counts[columns[k]]++;
      }
    }
    const faulty = new Set<number>();
    for (let j = 0; j < cost.length; j++) {
      if (sizes[j] === 0) continue;
      const r = reducedCosts[j];
      // The 4 is for the rounding in the coefficients themselves.
      const error = (counts[j] + 4) * Number.EPSILON * sizes[j];
      const reach = Math.abs(r) <= ROUNDING * sizes[j] ? REACH * Math.max(1, Math.abs(primals?.[j] ?? 0)) : Infinity;
      const low = lower[j] > -Infinity ? lower[j] : Math.min(-reach, upper[j]);
      const high = upper[j] < Infinity ? upper[j] : Math.max(reach, lower[j]);
      const least = Math.min((r - error) * (r > error ? low : high), (r + error) * (r < -error ? high : low));
      if (least > -Infinity) add(least);
      else faulty.add(j);
      const isBounded = r > 0 ? lower[j] > -Infinity : upper[j] < Infinity;
      reducedCosts[j] = isBounded ? Math.sign(r) * Math.max(0, Math.abs(r) - error) : 0;
    }
    if (faulty.size === 0 && Number.isFinite(bound - margin)) return { bound: bound - margin, reducedCosts };
    if (pass === REPAIRS) return { bound: -Infinity, reducedCosts: reducedCosts.fill(0) };
    for (let i = 0; i < y.length; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) if (faulty.has(columns[k])) y[i] = 0;
    }
  }
}
