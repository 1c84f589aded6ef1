import { statedError } from "@stepbound/model/internal";
import type { Differencer } from "./differencer.js";
import { Ladder } from "./ladder.js";
import { estimateNoise } from "./noise.js";
import { RELATIVE_STEP, usualStep } from "./steps.js";
import { Surveyor } from "./surveyor.js";

/** How rough a mapping is at a point. The flags are those of `Roughness`. */
export interface Survey {
  /** A bound on the noise of each function, and on the error of each entry's slope. */
  readonly noise: Float64Array;
  readonly errors: Float64Array;
  readonly hasKink: boolean;
  readonly hasJump: boolean;
  readonly hasPlateau: boolean;
  readonly isSmoothNearby: boolean;
  /** The functions that no column moves, even by a wide step. */
  readonly flat: ReadonlySet<number>;
}

/** An error in a slope matters from this share of the function's variation: a tenth of what `optimal` allows. */
const SIGNIFICANT = 1e-6;
/** A column is judged by its own part of that variation, down to this share of the whole: a multiplier may be huge. */
const GENTLEST = 1e-6;
const LAST_DIGITS = 100 * Number.EPSILON;

/**
 * Examines the differences at `x`, and gives `differencer` the steps that suit it. A smooth mapping costs one line of
 * eight points and two gradients, of which the first is mostly known, and gives nothing.
 */
export async function survey(
  differencer: Differencer,
  x: Float64Array,
  checkpoint?: () => void,
): Promise<Survey | undefined> {
  const { lower, upper, integer, precision, valuesAt } = differencer.mapping;
  const base = (await valuesAt(x)).slice();
  const columns = differencer.movable().filter((j) => !integer?.[j]);
  const entries = columns.flatMap((j) => [
    ...differencer.columns.entries.subarray(differencer.columns.starts[j], differencer.columns.starts[j + 1]),
  ]);
  const spans = new Float64Array(x.length);
  // Steps that were lost in noise have made the sizes grow, which says nothing of the variables.
  const sizes = x.map((value, j) => Math.min(differencer.sizeAt(j, value), Math.max(Math.abs(value), 1)));
  for (const j of columns) spans[j] = Math.min(sizes[j], upper[j] - lower[j]);
  const inputErrors = x.map((value, j) => (precision ? statedError(precision.inputs, j, value) : 0));
  const steps = sizes.map((size, j) => Math.max(usualStep("central", size, upper[j] - lower[j]), 2 * inputErrors[j]));
  const ladder = new Ladder(differencer, x, base, steps, checkpoint);
  const surveyor = new Surveyor(differencer, x, base, spans, ladder);
  const { noise, rounding, rowOf, columnOf } = surveyor;

  const negligible = SIGNIFICANT * RELATIVE_STEP[differencer.options.scheme];
  const { levels, variations, residues } = await estimateNoise(differencer, x, spans, negligible, checkpoint);
  const allowed = (entry: number): number => {
    const { slope, curvature } = ladder.read(entry, 1);
    const [span, whole] = [spans[columnOf(entry)], variations[rowOf(entry)]];
    const own = Math.min(Math.abs(slope) + Math.abs(curvature) * span, whole / span);
    return SIGNIFICANT * Math.max(own, (GENTLEST * whole) / span);
  };
  await ladder.probe(entries, () => 0);
  await ladder.probe(entries, () => 1);

  // A function is rounded as its terms are, which may be far larger than their sum.
  const terms = base.map(Math.abs);
  for (const entry of entries) terms[rowOf(entry)] += Math.abs(ladder.read(entry, 0).slope * x[columnOf(entry)]) || 0;
  rounding.set(
    rounding.map((least, i) => Math.max(least, Math.min(residues[i], LAST_DIGITS * (terms[i] + variations[i])) || 0)),
  );

  const moved = entries.filter((entry) => !surveyor.isFlat(entry, 0));
  const [movedRows, movedColumns] = [new Set(moved.map(rowOf)), new Set(moved.map(columnOf))];
  const flatEntries = new Set(await surveyor.findFlat(entries, "long"));
  const flat = new Set(entries.map(rowOf));
  const unmoved = [...flatEntries].filter((entry) => !movedRows.has(rowOf(entry)));
  const wide = new Set(await surveyor.findFlat(unmoved, "wide"));
  for (const entry of entries) if (!wide.has(entry)) flat.delete(rowOf(entry));
  const zeros = await surveyor.confirmZeros(
    [...flatEntries],
    (entry) => !movedRows.has(rowOf(entry)) || !movedColumns.has(columnOf(entry)),
  );
  const live = entries.filter((entry) => !zeros.has(entry));
  const plateaus = await surveyor.findStaircases(live.filter((entry) => ladder.read(entry, 0).changes.includes(0)));
  // A staircase in the last digits of a function that varies well is no noise to speak of.
  noise.set(
    noise.map((level, i) => (level > Math.min(negligible * variations[i], LAST_DIGITS * terms[i]) ? level : 0)),
  );
  const isSmoothNearby = !precision && noise.every((level) => level === 0) && live.every((entry) => !isRough(entry, 0));
  function isRough(entry: number, rung: number): boolean {
    return surveyor.isBelied(entry, rung, allowed(entry));
  }

  const stated = base.map((value, i) => (precision ? statedError(precision.outputs, i, value) : 0));
  for (const entry of live)
    stated[rowOf(entry)] += Math.abs(ladder.read(entry, 0).slope * inputErrors[columnOf(entry)]) || 0;
  noise.set(noise.map((level, i) => Math.max(level, levels[i], stated[i])));
  const belied = live.filter((entry) => isRough(entry, 0));
  const wasQuiet = Array.from(noise, (level) => level === 0);
  const unsettled = await surveyor.descend(belied, allowed);
  const isNoisy = (entry: number): boolean => noise[rowOf(entry)] > 0;
  await surveyor.ascend(live.filter(isNoisy));
  // Smooth functions keep a short step beside the noisy ones.
  const adapted = new Set([...surveyor.rungs.keys()].map(columnOf));
  for (const entry of live)
    if (adapted.has(columnOf(entry)) && !surveyor.rungs.has(entry)) surveyor.rungs.set(entry, 0);
  differencer.adopt(surveyor.passes());

  const hasKink = unsettled.some((entry) => !isNoisy(entry));
  const hasJump = unsettled.some((entry) => isNoisy(entry) && wasQuiet[rowOf(entry)]);
  const hasPlateau = plateaus.length > 0 || live.some((entry) => flatEntries.has(entry));
  if (belied.length === 0 && !hasPlateau && flat.size === 0 && noise.every((level) => level === 0)) return undefined;
  return { noise, errors: surveyor.errors, hasKink, hasJump, hasPlateau, isSmoothNearby, flat };
}
