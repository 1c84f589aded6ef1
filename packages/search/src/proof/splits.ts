// The ways to split a box so that the LP's point is cut off: at a fractional integer (Dakin, 1965), or else in the range of
// an operand of a violated relation (Belotti, Lee, Liberti, Margot and Wächter, 2009).

import { type Box, clamp, WHOLE } from "../box.js";
import { middleOf } from "../factorable/estimators.js";
import { operandsOf, resultAt } from "../factorable/model.js";
import type { Branch } from "./job.js";
import type { Prepared } from "./prepared.js";
import { isPushedAgainst } from "./relaxation.js";

export interface Split {
  readonly branches: readonly [down: Branch, up: Branch];
  /** How wrong the point is in this column. */
  readonly violation: number;
  readonly isFractional: boolean;
}

/** A range is split this share of the way from the LP's value to its middle, and at least so far from its ends. */
const TOWARD_MIDDLE = 0.25;
const FROM_ENDS = 0.1;
/** Narrower ranges, and those that begin further out, are not split. */
const NARROWEST = 1e-9;
const FARTHEST = 1e10;
/** An endless range is split within this factor of its one bound. */
const GROWTH = 100;
/** A relation holds if it is missed by less than this share of its result. */
const HOLDS = 1e-10;

function splitAt({ model }: Prepared, box: Box, column: number, value: number, violation: number): Split | undefined {
  const [low, high] = [box.lower[column], box.upper[column]];
  const width = high - low;
  const size = Math.max(low, -high, 0);
  if (!(width > NARROWEST * Math.max(size, 1e-3)) || (width === Infinity && size > FARTHEST)) return undefined;
  const isWhole = model.integer[column] === 1;
  let point = value;
  if (width === Infinity) {
    const middle = middleOf([low, high]);
    const reach = GROWTH * Math.max(1, Math.abs(middle));
    point = clamp(value, low > -Infinity ? middle : middle - reach, high < Infinity ? middle : middle + reach);
  } else if (!isWhole) {
    point = clamp(value + TOWARD_MIDDLE * (low + width / 2 - value), low + FROM_ENDS * width, high - FROM_ENDS * width);
  }
  const below = isWhole ? clamp(Math.floor(point), low, high - 1) : point;
  const above = isWhole ? below + 1 : point;
  const isFractional = isWhole && below + WHOLE < value && value < above - WHOLE;
  const branches = [
    { column, isUp: false, limit: below, distance: isFractional ? value - below : violation },
    { column, isUp: true, limit: above, distance: isFractional ? above - value : violation },
  ] as const;
  return { branches, violation, isFractional };
}

const offWhole = (value: number): number => Math.abs(value - Math.round(value));

/** The integers that are further than `tolerance` from whole. */
export function fractionalAt({ integers }: Prepared, box: Box, z: Float64Array, tolerance: number = WHOLE): number[] {
  return integers.filter((j) => offWhole(clamp(z[j], box.lower[j], box.upper[j])) > tolerance);
}

export function integerSplits(prepared: Prepared, box: Box, z: Float64Array, tolerance?: number): Split[] {
  return fractionalAt(prepared, box, z, tolerance).flatMap((j) => {
    const value = clamp(z[j], box.lower[j], box.upper[j]);
    return splitAt(prepared, box, j, value, Math.max(offWhole(value), 0.01)) ?? [];
  });
}

/** For each column, the errors of the relations that it is an operand of, each as a share of its result's first range. */
export function violationsAt(prepared: Prepared, root: Box, z: Float64Array, isPushedOnly = true): Map<number, number> {
  const violations = new Map<number, number>();
  for (const relation of prepared.model.relations) {
    if (relation.kind === "sum") continue;
    const { result } = relation;
    const excess = resultAt(relation, z) - z[result];
    if (Math.abs(excess) <= HOLDS * Math.max(1e-2, Math.abs(z[result]))) continue;
    const push = prepared.pushes[result];
    if (isPushedOnly && !(Number.isNaN(excess) ? push : isPushedAgainst(push, excess > 0 ? 1 : -1))) continue;
    const unit = Math.min(root.upper[result] - root.lower[result], 1e3 * Math.max(1, Math.abs(z[result])));
    const share = Math.min(1, Math.abs(excess) / unit) || 1;
    const norm = relation.kind === "curve" && excess > 0 ? relation.norm : undefined;
    const operands = norm?.filter(({ scale }) => scale !== 0).map(({ column }) => column) ?? operandsOf(relation);
    // A jump is split in its result first, which puts the border exactly where the jump is.
    for (const j of relation.kind === "curve" && !relation.curve.shape ? [result, ...operands] : operands) {
      violations.set(j, (violations.get(j) ?? 0) + share);
    }
  }
  return violations;
}

export function spatialSplits(prepared: Prepared, box: Box, z: Float64Array, violations: Map<number, number>): Split[] {
  return [...violations].flatMap(([j, violation]) => splitAt(prepared, box, j, z[j], violation) ?? []);
}

/** For a box whose LP gave no point: the middle of an endless range, or else of the one that has shrunk least. */
export function blindSplit(prepared: Prepared, root: Box, box: Box, columns: readonly number[]): Split | undefined {
  const share = (j: number): number =>
    (box.upper[j] - box.lower[j]) / Math.min(root.upper[j] - root.lower[j], FARTHEST) || 0;
  for (const j of columns.toSorted((a, b) => share(b) - share(a) || 0)) {
    const split = splitAt(prepared, box, j, middleOf([box.lower[j], box.upper[j]]), 1);
    if (split) return split;
  }
  return undefined;
}
