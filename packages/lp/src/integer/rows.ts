import type { LinearProgram } from "../backend.js";

/** A row may miss its limits by this much, or by as much less as its unit is below 1. */
const FEASIBILITY_TOLERANCE = 1e-6;
/** And by this share of its continuous terms, which an LP solver gives to about so many digits. */
const TERM_ERROR = 1e-11;

export const isFreeInteger = ({ integer, lower, upper }: LinearProgram, j: number): boolean =>
  integer?.[j] === 1 && lower[j] < upper[j];

/**
 * What a row is measured in: its largest coefficient of a continuous column, or else its smallest of an integer one.
 * A big M has no say in it.
 */
export function unitOfRow({ matrix, integer, lower, upper }: LinearProgram, i: number): number {
  let continuous = 0;
  let whole = Infinity;
  for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
    const j = matrix.columns[k];
    const size = Math.abs(matrix.values[k]);
    if (size === 0 || lower[j] === upper[j]) continue;
    if (integer?.[j]) whole = Math.min(whole, size);
    else continuous = Math.max(continuous, size);
  }
  return continuous || (whole < Infinity ? whole : 1);
}

/** The largest coefficient of a free integer column in row `i`, in the row's unit. */
export function bigMOfRow(program: LinearProgram, i: number): number {
  const { starts, columns, values } = program.matrix;
  let largest = 0;
  for (let k = starts[i]; k < starts[i + 1]; k++) {
    if (isFreeInteger(program, columns[k])) largest = Math.max(largest, Math.abs(values[k]));
  }
  return largest / unitOfRow(program, i);
}

export const bigMOf = (program: LinearProgram): number =>
  program.rowLower.reduce((largest, _, i) => Math.max(largest, bigMOfRow(program, i)), 0);

/** The rows that `point` breaks. Its integer terms go to the limits first, so that a big M excuses nothing. */
export function brokenRows(program: LinearProgram, point: Float64Array): number[] {
  const { matrix, integer, rowLower, rowUpper } = program;
  return [...rowLower.keys()].filter((i) => {
    let [whole, rest, error] = [0, 0, FEASIBILITY_TOLERANCE * Math.min(1, unitOfRow(program, i))];
    for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
      const term = matrix.values[k] * point[matrix.columns[k]];
      if (integer?.[matrix.columns[k]]) {
        whole += term;
        if (!Number.isSafeInteger(term)) error += Number.EPSILON * Math.abs(term);
      } else {
        rest += term;
        error += TERM_ERROR * Math.abs(term);
      }
    }
    return !(rest >= rowLower[i] - whole - error && rest <= rowUpper[i] - whole + error);
  });
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Whether row `i` sums whole multiples of integer columns, and no multiple of their common divisor is within its limits. */
export function hasNoWholeValue({ matrix, integer, rowLower, rowUpper }: LinearProgram, i: number): boolean {
  let step = 0;
  for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
    const size = Math.abs(matrix.values[k]);
    if (size !== 0 && !(integer?.[matrix.columns[k]] && Number.isSafeInteger(size))) return false;
    step = gcd(step, size);
  }
  const [low, high] = [rowLower[i] / step, rowUpper[i] / step];
  const error = (limit: number): number => FEASIBILITY_TOLERANCE + TERM_ERROR * Math.abs(limit);
  return step > 0 && Math.ceil(low - error(low)) > Math.floor(high + error(high));
}

/** The same program with the terms of its fixed integer columns moved to the limits, where no tolerance touches them. */
export function withoutFixedTerms(program: LinearProgram): LinearProgram {
  const { matrix, integer, lower, upper } = program;
  const values = matrix.values.slice();
  const moved = program.rowLower.map((_, i) => {
    let sum = 0;
    for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
      const j = matrix.columns[k];
      if (!integer?.[j] || lower[j] < upper[j]) continue;
      sum += values[k] * lower[j];
      values[k] = 0;
    }
    return sum;
  });
  return {
    ...program,
    rowLower: program.rowLower.map((limit, i) => limit - moved[i]),
    rowUpper: program.rowUpper.map((limit, i) => limit - moved[i]),
    matrix: { ...matrix, values },
  };
}
