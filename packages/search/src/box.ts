/** Bounds on every variable. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export const clamp = (value: number, lower: number, upper: number): number => Math.min(Math.max(value, lower), upper);

export const copyOf = ({ lower, upper }: Box): Box => ({ lower: lower.slice(), upper: upper.slice() });

export const inside = ({ lower, upper }: Box, x: Float64Array): Float64Array =>
  x.map((value, j) => clamp(value, lower[j], upper[j]));

/** The rounding in an LP's answer, as a share of its largest value. */
const LP_ROUNDING = 1e-12;

/** An LP's answer, with each value that is only rounding away from a bound put on it, as the KKT test requires. */
export function snapped({ lower, upper }: Box, x: Float64Array): Float64Array {
  const rounding = LP_ROUNDING * x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return x.map((value, j) => {
    const nearer = value - lower[j] <= upper[j] - value ? lower[j] : upper[j];
    return Math.abs(value - nearer) <= rounding ? nearer : clamp(value, lower[j], upper[j]);
  });
}

/** A range this many times larger than the variable's value probably means "no bound". */
export const FAR = 1e4;

/** The span of variable `j` at `value`: its range, or max(1, |value|) if the range is far larger than that. */
export function spanOf({ lower, upper }: Box, j: number, value: number): number {
  const size = Math.max(1, Math.abs(value));
  return upper[j] - lower[j] <= FAR * size ? upper[j] - lower[j] : size;
}

/** A bound this close to a whole number stands for that number. */
export const WHOLE = 1e-6;

/** In interval arithmetic, 0 · ∞ = 0. */
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

export function productRange({ lower, upper }: Box, first: number, second: number): [low: number, high: number] {
  const [a, b, c, d] = [lower[first], upper[first], lower[second], upper[second]];
  const corners = [times(a, c), times(a, d), times(b, c), times(b, d)];
  return [first === second && a * b < 0 ? 0 : Math.min(...corners), Math.max(...corners)];
}
