// Lift-and-project cuts (Balas, Ceria and Cornuéjols, 1993), found by Bonami's membership LP (2012). If ẑₖ lies f above the
// whole number w, then ẑ is a mixture of points on the two sides of zₖ's split just when
//
//   max yₖ   subject to   y ∈ f · P   and   ẑ − y ∈ (1 − f) · P
//
// reaches f (w + 1). If it does not, its duals write zₖ in terms of distances t ≥ 0 from limits of P,
//
//   zₖ = β + Σ c t,   and Gomory's cut (1960) is   Σ max(c φ, −c (1 − φ)) t ≥ φ (1 − φ)   with   φ = β − ⌊β⌋.
//
// That only suggests the coefficients. The cut's limit is the lesser of their safe bounds on the two sides.

import { type Basis, type LinearProgram, reducedCostsOf } from "@stepbound/lp";
import { type Row, sumAt, type Terms } from "../factorable/model.js";
import type { BoundingLp } from "./bounding-lp.js";
import { safeBound } from "./safe-bound.js";

/** A value must be this far from whole for its cut to be sound. */
const LEAST_FRACTION = 1e-3;
/** The membership LP must fall short by this much, and the cut be violated by this share of its largest coefficient. */
const SHORTFALL = 1e-4;
const LEAST_VIOLATION = 1e-6;
/** Coefficients below this share of the largest are left out. */
const FAINT = 1e-7;

/** Limits, and the values of the point within them. */
interface Limits {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;
}

function activities({ matrix: { starts, columns, values }, rowLower }: LinearProgram, z: Float64Array): Float64Array {
  const sums = new Float64Array(rowLower.length);
  for (let i = 0; i < sums.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) sums[i] += values[k] * z[columns[k]];
  }
  return sums;
}

/** Those of y, for which both y / f and (ẑ − y) / (1 − f) keep `limits`. */
function shared({ lower, upper, values }: Limits, f: number): [Float64Array, Float64Array] {
  const [low, high] = [lower.slice(), upper.slice()];
  for (let k = 0; k < values.length; k++) {
    const value = Math.min(Math.max(values[k], lower[k]), upper[k]);
    high[k] = Math.min(f * upper[k], value - (1 - f) * lower[k]);
    low[k] = Math.min(high[k], Math.max(f * lower[k], value - (1 - f) * upper[k]));
  }
  return [low, high];
}

/** 1 if the membership LP's `multiplier` belongs to the lower of the k-th limits, and −1 if to the upper. */
function sideOf({ lower, upper, values }: Limits, k: number, multiplier: number, f: number): number {
  if (upper[k] === Infinity || lower[k] === -Infinity) return upper[k] === Infinity ? 1 : -1;
  const share = multiplier > 0 ? f : 1 - f;
  return values[k] <= share * upper[k] + (1 - share) * lower[k] ? 1 : -1;
}

/** `program` with `cost`, only the rows `kept`, and one more. */
function restricted(program: LinearProgram, cost: Float64Array, kept: readonly number[], last: Row): LinearProgram {
  const { matrix, rowLower, rowUpper } = program;
  const [starts, columns, values]: number[][] = [[0], [], []];
  for (const i of kept) {
    for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
      columns.push(matrix.columns[k]);
      values.push(matrix.values[k]);
    }
    starts.push(columns.length);
  }
  return {
    ...program,
    cost,
    rowLower: new Float64Array([...kept.map((i) => rowLower[i]), last.lower]),
    rowUpper: new Float64Array([...kept.map((i) => rowUpper[i]), last.upper]),
    matrix: {
      starts: new Int32Array([...starts, columns.length + last.columns.length]),
      columns: new Int32Array([...columns, ...last.columns]),
      values: new Float64Array([...values, ...last.values]),
    },
  };
}

function nonzeros(dense: Float64Array): Terms {
  const columns: number[] = [];
  for (let j = 0; j < dense.length; j++) if (dense[j] !== 0) columns.push(j);
  return { columns, values: columns.map((j) => dense[j]) };
}

/** Finds rows that cut off one point of an LP, and keep all its points that have whole values. */
export class SplitCuts {
  readonly #program: LinearProgram;
  readonly #integer: Uint8Array;
  readonly #columns: Limits;
  readonly #rows: Limits;
  readonly #basis: Basis | undefined;

  constructor(program: LinearProgram, integer: Uint8Array, z: Float64Array, basis?: Basis) {
    this.#program = program;
    this.#integer = integer;
    this.#columns = { lower: program.lower, upper: program.upper, values: z };
    this.#rows = { lower: program.rowLower, upper: program.rowUpper, values: activities(program, z) };
    this.#basis = basis;
  }

  /** The cut from the split of the integer column `k`, if there is one. */
  async at(k: number, lp: BoundingLp): Promise<Row | undefined> {
    const z = this.#columns.values;
    const f = z[k] - Math.floor(z[k]);
    if (Math.min(f, 1 - f) < LEAST_FRACTION) return undefined;
    const [[lower, upper], [rowLower, rowUpper]] = [shared(this.#columns, f), shared(this.#rows, f)];
    const cost = new Float64Array(z.length);
    cost[k] = -1;
    const membership = { ...this.#program, cost, lower, upper, rowLower, rowUpper };
    const found = await lp.suggest(membership, this.#basis);
    if (!found || found.primals[k] > f * Math.ceil(z[k]) - SHORTFALL) return undefined;
    const negated = (multiplier: number): number => (Math.abs(multiplier) > 1e-12 ? -multiplier : 0);
    const cut = this.#gomory(k, f, found.duals.map(negated), reducedCostsOf(membership, found.duals).map(negated));
    return cut && cut.lower - sumAt(cut, z) > LEAST_VIOLATION ? cut : undefined;
  }

  /** From zₖ = `ofRows` · A z + `ofColumns` · z. */
  #gomory(k: number, f: number, ofRows: Float64Array, ofColumns: Float64Array): Row | undefined {
    const program = this.#program;
    const { starts, columns, values } = program.matrix;
    const distances = (limits: Limits, multipliers: Float64Array) =>
      nonzeros(multipliers).columns.map((at) => {
        const side = sideOf(limits, at, multipliers[at], f);
        return { at, side, c: side * multipliers[at], limit: (side > 0 ? limits.lower : limits.upper)[at] };
      });
    const [inRows, inColumns] = [distances(this.#rows, ofRows), distances(this.#columns, ofColumns)];
    let beta = [...inRows, ...inColumns].reduce((sum, { side, c, limit }) => sum + side * c * limit, 0);
    const phi = beta - Math.floor(beta);
    if (!(Math.min(phi, 1 - phi) > LEAST_FRACTION / 10)) return undefined;

    // Whole multiples of other integers join the split, which makes their coefficients least (Balas and Jeroslow, 1980).
    const split = new Float64Array(ofColumns.length);
    split[k] = 1;
    for (const each of inColumns) {
      if (!this.#integer[each.at]) continue;
      const multiple = Math.ceil(each.c - (1 - phi));
      each.c -= multiple;
      split[each.at] -= each.side * multiple;
      beta -= each.side * multiple * each.limit;
    }
    const weightOf = ({ side, c }: { side: number; c: number }): number => side * Math.max(c * phi, c * (phi - 1));
    const dense = new Float64Array(split.length);
    for (const each of inColumns) dense[each.at] += weightOf(each);
    for (const each of inRows) {
      for (let e = starts[each.at]; e < starts[each.at + 1]; e++) dense[columns[e]] += weightOf(each) * values[e];
    }
    const largest = dense.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (!(largest > 0 && largest < Infinity)) return undefined;
    const isKept = (value: number, j: number): boolean =>
      Math.abs(value) > FAINT * largest && program.lower[j] < program.upper[j];
    const cost = dense.map((value, j) => (isKept(value, j) ? value / largest : 0));

    const [terms, below, kept] = [nonzeros(split), Math.floor(beta), inRows.map(({ at }) => at)];
    const boundOn = (row: Row, sign: number, own: number): number => {
      const multipliers = [...inRows.map(({ side, c }) => side * Math.max(0, sign * c)), own];
      const scaled = new Float64Array(multipliers).map((each) => each / largest);
      return safeBound(restricted(program, cost, kept, row), scaled, this.#columns.values).bound;
    };
    const down = boundOn({ ...terms, lower: -Infinity, upper: below }, 1, phi - 1);
    const up = boundOn({ ...terms, lower: below + 1, upper: Infinity }, -1, phi);
    return { ...nonzeros(cost), lower: Math.min(down, up), upper: Infinity };
  }
}
