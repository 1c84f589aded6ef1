import { after } from "@stepbound/model/internal";
import type { Differencer } from "./differencer.js";
import { inLanes } from "./lanes.js";

/** What the values along a few lines from a point show of each function. */
export interface Noise {
  /** A bound on the noise, or 0 where there is none to speak of. */
  readonly levels: Float64Array;
  /** How much the function changes over one span of its columns, by its slope and its curvature. */
  readonly variations: Float64Array;
  /** A bound on what is left of the function once its trend is removed, however small. */
  readonly residues: Float64Array;
}

/** Where the points are on a line, in spacings. They are a little uneven, or a ripple could keep step with them. */
const PLACES = [0, 1.13, 1.91, 3.07, 4.19, 4.87, 6.03, 7];
const ORDER = 5;
/**
 * In spans: how far from the point a line begins, and how far apart its points are. Most functions need only the first.
 * The others keep their distance, as a root or a logarithm at the point would look alike at every spacing.
 */
const LINES = {
  first: { from: 1e-3, spacing: 1e-3 },
  shorter: { from: 2e-3, spacing: 3e-5 },
  shortest: { from: 2e-3, spacing: 1e-6 },
  farther: { from: 5e-2, spacing: 1e-3 },
  longer: { from: 4e-2, spacing: 7e-3 },
};
type Line = (typeof LINES)["first"];
/** Noise is as large at one spacing as at the next, to within this factor. A trend or a kink is not. */
const AGREEMENT = 8;
const DEVIATIONS_IN_BOUND = 2.5;

/** The weights of each divided difference of an order: 1/Π(tₖ − tₗ) over its other points. */
const weightsOf = (order: number): number[][] =>
  PLACES.slice(order).map((_, first) => {
    const places = PLACES.slice(first, first + order + 1);
    return places.map((t) => places.reduce((weight, other) => (other === t ? weight : weight / (t - other)), 1));
  });
const SLOPES = weightsOf(1);
const CURVATURES = weightsOf(2);
/** Scaled so that noise passes through at its own size. */
const RESIDUALS = weightsOf(ORDER).map((weights) => weights.map((weight) => weight / Math.hypot(...weights)));

/** The root mean square of the differences of `values`. Taking the first value off keeps a huge constant out. */
function sizeOf(differences: readonly number[][], values: readonly number[]): number {
  const sums = differences.map((weights, first) =>
    weights.reduce((sum, weight, k) => sum + weight * (values[first + k] - values[0]), 0),
  );
  return Math.hypot(...sums) / Math.sqrt(sums.length);
}

const agree = (a: number, b: number): boolean => Math.max(a, b) <= AGREEMENT * Math.min(a, b);

/** The golden ratio's multiples, which no symmetry of a model shares. */
const spread = (j: number): number => ((j + 1) * 0.6180339887498949) % 1;

/**
 * ECnoise (Moré and Wild, 2011): along a line of points, a high difference Σwₖfₖ removes the trend and leaves the
 * noise, σ² ≈ mean((Σwₖfₖ)²/Σwₖ²). The lines start beside `x`, so that a kink at `x` is not taken for noise.
 * Noise below `negligible` times a function's variation counts as none.
 */
export async function estimateNoise(
  differencer: Differencer,
  x: Float64Array,
  spans: Float64Array,
  negligible: number,
  checkpoint?: () => void,
): Promise<Noise> {
  const { lower, upper, pattern, valuesAt } = differencer.mapping;
  const count = pattern.starts.length - 1;

  async function valuesAlong(where: Line, turn: number): Promise<Float64Array[]> {
    const reach = (k: number): number => where.from + PLACES[k] * where.spacing;
    const direction = spans.map((span, j) => {
      const move = turn * span * (0.5 + spread(j) / 2) * (spread(3 * j) < 0.5 ? 1 : -1);
      const end = x[j] + reach(PLACES.length - 1) * move;
      return end >= lower[j] && end <= upper[j] ? move : -move;
    });
    const table = PLACES.map(() => new Float64Array(count).fill(Number.NaN));
    await inLanes([...table.keys()], differencer.options.concurrency, (k) => {
      checkpoint?.();
      differencer.evaluations++;
      try {
        const found = after(valuesAt(x.map((value, j) => value + reach(k) * direction[j])), (row) => table[k].set(row));
        return found && Promise.resolve(found).catch(() => {});
      } catch {}
    });
    // Where the model fails on one side of the point, it may not on the other.
    return turn > 0 && table.some((row) => row.some(Number.isNaN)) ? valuesAlong(where, -1) : table;
  }

  async function line(where: Line): Promise<{ deviation: number; variation: number }[]> {
    const table = await valuesAlong(where, 1);
    const { spacing } = where;
    return Array.from({ length: count }, (_, i) => {
      const values = table.map((row) => row[i]);
      const variation = sizeOf(SLOPES, values) / spacing + (2 * sizeOf(CURVATURES, values)) / spacing ** 2;
      return { deviation: sizeOf(RESIDUALS, values), variation: variation || 0 };
    });
  }

  const first = await line(LINES.first);
  const variations = Float64Array.from(first, ({ variation }) => variation);
  const levels = new Float64Array(count);
  const isQuiet = (found: typeof first, i: number): boolean => found[i].deviation <= negligible * variations[i];
  const confirm = (suspects: number[], one: typeof first, other: typeof first): number[] =>
    suspects.filter((i) => {
      const [a, b] = [one[i].deviation, other[i].deviation];
      if (agree(a, b)) levels[i] = DEVIATIONS_IN_BOUND * Math.max(a, b);
      return levels[i] === 0;
    });

  let suspects = [...levels.keys()].filter((i) => !isQuiet(first, i));
  if (suspects.length > 0) {
    const shorter = await line(LINES.shorter);
    suspects = confirm(suspects, first, shorter);
    const fine = suspects.filter((i) => !isQuiet(shorter, i));
    if (fine.length > 0) confirm(fine, shorter, await line(LINES.shortest));
    suspects = suspects.filter((i) => levels[i] === 0);
  }
  if (suspects.length > 0) {
    // A ripple is smooth over the shorter lines. Unlike a sharp bend near the point, it is also found farther off.
    const farther = await line(LINES.farther);
    suspects = suspects.filter((i) => agree(first[i].deviation, farther[i].deviation));
    if (suspects.length > 0) confirm(suspects, farther, await line(LINES.longer));
  }
  return { levels, variations, residues: Float64Array.from(first, ({ deviation }) => DEVIATIONS_IN_BOUND * deviation) };
}
