// The reformulation-linearization technique (Sherali and Alameddine, 1992). A linear row times a variable is linear in the
// columns of the products:
//
//   Σ aⱼ xⱼ = b   gives   Σ aⱼ (xⱼ y) = b y,        Σ aⱼ xⱼ ≤ b   gives   (b − Σ aⱼ xⱼ)(y − lower) ≥ 0.
//
// For a pool in source proportions these are the rows of the pq-formulation (Tawarmalani and Sahinidis, 2002).

import type { Box } from "../box.js";
import { type Builder, termsOf } from "./builder.js";
import { accumulate, factorsOf, pairOf } from "./form.js";
import { type Row, sumAt, type Terms } from "./model.js";
import { EASE } from "./propagation.js";

/** An inequality, and its terms times the column `multiplier`. */
export interface Multiplied {
  readonly row: Row;
  readonly multiplier: number;
  readonly products: Terms;
}

/** A row is multiplied if the model lacks no more than this many of the products, and has at least as many. */
const MOST_NEW_PRODUCTS = 2;
/** The rows and products added may be about this many for each product of the model's own. */
const GROWTH = 2;
const FARTHEST_BOUND = 1e8;

/** Adds the products of equations to the program. Those of inequalities depend on the box, and are returned. */
export function multiplyRows(build: Builder): Multiplied[] {
  const partners = new Map<number, number[]>();
  for (const pair of build.products.keys()) {
    const [a, b] = factorsOf(pair);
    for (const j of new Set([a, b])) {
      if (!partners.has(j)) partners.set(j, []);
      partners.get(j)?.push(a + b - j);
    }
  }
  const candidates: { row: Row; multiplier: number; missing: number[] }[] = [];
  const wanted = new Map<number, number>();
  for (const row of build.rows) {
    const counts = new Map<number, number>();
    for (const j of row.columns) for (const partner of partners.get(j) ?? []) accumulate(counts, partner, 1);
    for (const [multiplier, count] of counts) {
      const most = row.lower === row.upper ? Math.min(MOST_NEW_PRODUCTS, count) : 0;
      if (row.columns.length < 2 || row.columns.length - count > most) continue;
      const missing = row.columns.map((j) => pairOf(j, multiplier)).filter((pair) => !build.products.has(pair));
      for (const pair of missing) accumulate(wanted, pair, 1);
      candidates.push({ row, multiplier, missing });
    }
  }
  // A new product that is in only one short row ties nothing together.
  const useful = candidates.filter(
    ({ row, missing }) =>
      missing.every((pair) => wanted.get(pair) !== 1) || (missing.length === 1 && row.columns.length > 2),
  );

  const inequalities: Multiplied[] = [];
  let room = 100 + GROWTH * build.products.size;
  for (const { row, multiplier } of useful.sort((a, b) => a.missing.length - b.missing.length)) {
    room -= 1 + row.columns.filter((j) => !build.products.has(pairOf(j, multiplier))).length;
    if (room < 0) break;
    const terms = new Map<number, number>();
    for (const [k, j] of row.columns.entries()) accumulate(terms, build.product(j, multiplier), row.values[k]);
    if (row.lower === row.upper) {
      accumulate(terms, multiplier, -row.lower);
      build.rows.push({ ...termsOf(terms), lower: 0, upper: 0 });
    } else inequalities.push({ row, multiplier, products: termsOf(terms) });
  }
  return inequalities;
}

/** The products of an inequality with its multiplier's bounds that `z` violates by more than `tolerance`. */
export function violatedProducts(each: Multiplied, box: Box, z: Float64Array, tolerance: number): Row[] {
  const { row, multiplier, products } = each;
  const [plain, multiplied] = [sumAt(row, z), sumAt(products, z)];
  const cuts: Row[] = [];
  for (const rowSign of [1, -1]) {
    for (const boundSign of [1, -1]) {
      // sign · (row − limit) · (multiplier − bound) ≥ 0
      const sign = rowSign * boundSign;
      const limit = rowSign > 0 ? row.lower : row.upper;
      const bound = boundSign > 0 ? box.lower[multiplier] : box.upper[multiplier];
      if (!Number.isFinite(limit) || Math.abs(bound) > FARTHEST_BOUND) continue;
      const slack = sign * (multiplied - bound * plain - limit * (z[multiplier] - bound));
      if (slack >= -tolerance * Math.max(1, Math.abs(multiplied))) continue;
      const terms = new Map<number, number>();
      for (const [k, j] of products.columns.entries()) accumulate(terms, j, sign * products.values[k]);
      for (const [k, j] of row.columns.entries()) accumulate(terms, j, -sign * bound * row.values[k]);
      accumulate(terms, multiplier, -sign * limit);
      const level = -sign * limit * bound;
      cuts.push({ ...termsOf(terms), lower: level - EASE * Math.abs(level), upper: Infinity });
    }
  }
  return cuts;
}
