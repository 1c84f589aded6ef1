// The LP that relaxes a factorable program within a box: its rows, McCormick's four planes for each product, estimators
// for each curve, and cuts. All but the cuts keep their places from box to box, so that a basis fits the next LP.

import type { LinearProgram } from "@stepbound/lp";
import type { Box } from "../box.js";
import { curvatureOver, estimator, middleOf, normTangent, type Side } from "../factorable/estimators.js";
import { argumentAt, DOWN, type Product, type Row, resultAt, sumAt, type Univariate, UP } from "../factorable/model.js";
import { argumentRange } from "../factorable/propagation.js";
import { violatedProducts } from "../factorable/rlt.js";
import type { Prepared } from "./prepared.js";

/** A plane through a corner further out than this cuts off almost nothing, and would make the LP ill-conditioned. */
const FARTHEST_CORNER = 1e8;
/** A cut must be violated by this share of its column's value. */
const WORTH_A_CUT = 1e-8;
const WORTH_A_PRODUCT_CUT = 1e-4;
const MOST_PRODUCT_CUTS = 100;

class RowWriter {
  readonly starts = [0];
  readonly columns: number[] = [];
  readonly values: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];

  put(column: number, value: number): void {
    if (value === 0) return;
    this.columns.push(column);
    this.values.push(value);
  }

  /** With no limits and no terms, the row only holds a place. */
  end(lower = -Infinity, upper = Infinity): void {
    this.starts.push(this.columns.length);
    this.lower.push(lower);
    this.upper.push(upper);
  }

  add(row: Row | undefined): void {
    if (row) for (let k = 0; k < row.columns.length; k++) this.put(row.columns[k], row.values[k]);
    this.end(row?.lower, row?.upper);
  }
}

/**
 * Writes an inequality with its big Ms shrunk to what the box needs (Savelsbergh, 1994): if Σ a x ≤ b can be passed by at
 * most e, a binary's coefficient need be no larger than e.
 */
function addTightened(writer: RowWriter, row: Row, { lower, upper }: Box, integer: Uint8Array): void {
  const { columns, values } = row;
  const sign = row.lower === -Infinity ? 1 : -1;
  let limit = sign > 0 ? row.upper : -row.lower;
  let excess = -limit;
  let magnitude = Math.abs(limit);
  for (let k = 0; k < columns.length; k++) {
    const most = sign * values[k] * (sign * values[k] > 0 ? upper[columns[k]] : lower[columns[k]]);
    excess += most;
    magnitude += Math.abs(most);
  }
  const error = (columns.length + 4) * Number.EPSILON * magnitude;
  excess = Math.max(excess + error, 0);
  let hasShrunk = false;
  for (let k = 0; k < columns.length; k++) {
    const j = columns[k];
    let weight = sign * values[k];
    if (integer[j] && upper[j] - lower[j] === 1 && excess > 0 && Math.abs(weight) > 1.01 * excess) {
      const shrunk = Math.sign(weight) * excess;
      limit -= (weight - shrunk) * (weight > 0 ? upper[j] : lower[j]);
      [weight, hasShrunk] = [shrunk, true];
    }
    writer.put(j, sign * weight);
  }
  // Multiplying out d + M (1 − y) has rounded d to the last digit of M.
  limit += hasShrunk ? error : Number.EPSILON * Math.abs(limit);
  writer.end(sign > 0 ? -Infinity : -limit, sign > 0 ? limit : Infinity);
}

function addPlane(writer: RowWriter, { product, first, second }: Product, a: number, b: number, side: Side): void {
  if (Math.abs(a) > FARTHEST_CORNER || Math.abs(b) > FARTHEST_CORNER) writer.end();
  else {
    writer.put(product, side);
    writer.put(first, -side * b);
    writer.put(second, -side * a);
    writer.end(-side * a * b);
  }
}

/** Where a curve's estimators from `side` touch it. Where it bends away from that side, one secant is all there is. */
function touchPoints(relation: Univariate, root: Box, box: Box, side: Side): number[] {
  const range = argumentRange(relation, box);
  const isSecant = side * curvatureOver(relation.curve, argumentRange(relation, root)) < 0;
  return isSecant ? [range[0]] : [range[0], middleOf(range), range[1]];
}

export const isPushedAgainst = (push: number, side: Side): boolean => (push & (side > 0 ? DOWN : UP)) !== 0;

/** The LP's objective lacks the program's constant. In a convex model, a curve is held only from where it is pushed. */
export function relax(prepared: Prepared, box: Box, cuts: readonly Row[]): LinearProgram {
  const { model, products, curves, pushes } = prepared;
  const { lower, upper } = box;
  const writer = new RowWriter();
  for (const row of model.rows) {
    if (prepared.integers.length > 0 && row.upper - row.lower === Infinity)
      addTightened(writer, row, box, model.integer);
    else writer.add(row);
  }
  for (const each of products) {
    const { first, second } = each;
    addPlane(writer, each, lower[first], lower[second], 1);
    addPlane(writer, each, upper[first], upper[second], 1);
    addPlane(writer, each, lower[first], upper[second], -1);
    addPlane(writer, each, upper[first], lower[second], -1);
  }
  for (const each of curves) {
    for (const side of each.curve.shape ? ([1, -1] as const) : []) {
      if (prepared.isConvex && !isPushedAgainst(pushes[each.result], side)) continue;
      for (const point of touchPoints(each, prepared.box ?? box, box, side))
        writer.add(estimator(each, box, side, point));
    }
  }
  for (const cut of cuts) writer.add(cut);
  const cost = new Float64Array(lower.length);
  for (const [k, j] of model.cost.columns.entries()) cost[j] = model.cost.values[k];
  return {
    cost,
    lower: lower.slice(),
    upper: upper.slice(),
    rowLower: new Float64Array(writer.lower),
    rowUpper: new Float64Array(writer.upper),
    matrix: {
      starts: new Int32Array(writer.starts),
      columns: new Int32Array(writer.columns),
      values: new Float64Array(writer.values),
    },
  };
}

/** The estimator of a curve from `side` that is tightest at `z`. */
export function cutAt(relation: Univariate, box: Box, side: Side, z: Float64Array): Row | undefined {
  return relation.norm && side > 0 ? normTangent(relation, z) : estimator(relation, box, side, argumentAt(relation, z));
}

/** Rows that hold within `box` and cut off `z`. */
export function separate({ curves, multiplied, pushes }: Prepared, box: Box, z: Float64Array): Row[] {
  const cuts: Row[] = [];
  for (const relation of curves) {
    const excess = resultAt(relation, z) - z[relation.result];
    const side = excess > 0 ? 1 : -1;
    const least = WORTH_A_CUT * Math.max(1e-2, Math.abs(z[relation.result]));
    if (!(Math.abs(excess) > least) || !isPushedAgainst(pushes[relation.result], side)) continue;
    const cut = cutAt(relation, box, side, z);
    if (cut && cut.lower - sumAt(cut, z) > least) cuts.push(cut);
  }
  const products = multiplied.flatMap((each) => violatedProducts(each, box, z, WORTH_A_PRODUCT_CUT));
  return [...cuts, ...products.slice(0, MOST_PRODUCT_CUTS)];
}
