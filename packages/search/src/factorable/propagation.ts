// Feasibility-based bound tightening on a factorable program (Belotti, Lee, Liberti, Margot and Wächter, 2009). Interval
// arithmetic carries bounds through each row and relation, in both directions, and every bound is rounded outward.

import { rangeOf } from "@stepbound/model/internal";
import { type Box, productRange, WHOLE } from "../box.js";
import type { Interval } from "./curves.js";
import { type Factorable, operandsOf, type Product, type Relation, type Terms, type Univariate } from "./model.js";

/** The share of its terms by which a derived number is eased. It covers the error of the mathematical library too. */
export const EASE = 1e-13;
/** Bounds must cross by this share to show that a box is empty, since plans are feasible only to a tolerance. */
const CROSSING = 1e-6;
/** A bound must move by this share of its range to be worth passing on. */
const WORTH_PASSING_ON = 1e-2;
/** Larger bounds are of no use to an LP. */
const LARGEST = 1e15;
/** Each constraint is visited about this often at most. */
const MOST_VISITS = 20;

const down = (value: number): number => (Number.isFinite(value) ? value - EASE * Math.abs(value) : value);
const up = (value: number): number => -down(-value);

/** The values of a curve's argument within `box` and its domain. They cross if there are none. */
export function argumentRange({ column, scale, shift, curve }: Univariate, { lower, upper }: Box): Interval {
  const [from, to] = scale > 0 ? [lower[column], upper[column]] : [upper[column], lower[column]];
  const error = (end: number): number =>
    end === 0 || (shift === 0 && scale === 1) ? 0 : Number.EPSILON * (2 * Math.abs(scale * end) + Math.abs(shift));
  const low = scale * from + shift;
  const high = scale * to + shift;
  return [Math.max(low - error(from), curve.domain[0]), Math.min(high + error(to), curve.domain[1])];
}

export class Propagator {
  readonly #model: Factorable;
  readonly #relations: readonly Relation[];
  /** The constraints on each column, numbered through the relations, the rows and then the objective. */
  readonly #uses: number[][];
  readonly #isQueued: Uint8Array;
  #queue: number[] = [];
  #box: Box;
  #isEmpty = false;

  constructor(model: Factorable) {
    this.#model = model;
    this.#box = model.box;
    this.#relations = model.relations.filter(({ kind }) => kind !== "sum");
    this.#uses = Array.from(model.integer, () => []);
    const constraints = [
      ...this.#relations.map((each) => [each.kind === "product" ? each.product : each.result, ...operandsOf(each)]),
      ...[...model.rows, model.cost].map(({ columns }) => columns),
    ];
    for (const [c, columns] of constraints.entries()) for (const j of columns) this.#uses[j].push(c);
    this.#isQueued = new Uint8Array(constraints.length);
  }

  /**
   * Tightens `box` in place, keeping every point whose objective is at most `cutoff`. False if there is none. `changed`
   * are the columns that have moved since the box was last tightened.
   */
  tighten(box: Box, cutoff: number, changed?: readonly number[]): boolean {
    const { rows, cost, constant } = this.#model;
    const relations = this.#relations;
    const count = this.#isQueued.length;
    this.#box = box;
    this.#isEmpty = false;
    this.#queue = changed ? [count - 1] : [...this.#isQueued.keys()];
    this.#isQueued.fill(changed ? 0 : 1);
    for (const j of changed ?? []) this.#wake(j);
    for (let next = 0; next < this.#queue.length && next < MOST_VISITS * count && !this.#isEmpty; next++) {
      const c = this.#queue[next];
      if (c < relations.length) this.#throughRelation(relations[c]);
      else if (c === count - 1) this.#throughRow(cost, 1, up(cutoff) - down(constant));
      else {
        const row = rows[c - relations.length];
        this.#throughRow(row, 1, row.upper);
        this.#throughRow(row, -1, -row.lower);
      }
      this.#isQueued[c] = 0;
    }
    return !this.#isEmpty;
  }

  #wake(j: number): void {
    for (const c of this.#uses[j]) {
      if (!this.#isQueued[c]) this.#queue.push(c);
      this.#isQueued[c] = 1;
    }
  }

  /** A bound that is NaN changes nothing. */
  #narrow(j: number, low: number, high: number): void {
    const { lower, upper } = this.#box;
    if (!(low > lower[j]) && !(high < upper[j])) return;
    const isWhole = this.#model.integer[j] === 1;
    const from = Math.min(isWhole ? Math.ceil(low - WHOLE) + 0 : low, LARGEST);
    const to = Math.max(isWhole ? Math.floor(high + WHOLE) : high, -LARGEST);
    const range = upper[j] - lower[j];
    let moved = false;
    if (from > lower[j] && from > -LARGEST) {
      if (from - upper[j] > CROSSING * Math.max(1, Math.abs(from))) this.#isEmpty = true;
      moved = from - lower[j] > WORTH_PASSING_ON * (range < Infinity ? range : Math.abs(from));
      if (moved || isWhole) lower[j] = Math.min(from, upper[j]);
    }
    if (to < upper[j] && to < LARGEST) {
      if (lower[j] - to > CROSSING * Math.max(1, Math.abs(to))) this.#isEmpty = true;
      const falls = upper[j] - to > WORTH_PASSING_ON * (range < Infinity ? range : Math.abs(to));
      if (falls || isWhole) upper[j] = Math.max(to, lower[j]);
      moved ||= falls;
    }
    if (moved && range > 0) this.#wake(j);
  }

  /** Applies `sign · terms ≤ limit`. */
  #throughRow({ columns, values }: Terms, sign: number, limit: number): void {
    if (!(limit < Infinity)) return;
    const { lower, upper } = this.#box;
    let room = limit;
    let magnitude = Math.abs(limit);
    let unbounded = -1;
    for (let k = 0; k < columns.length; k++) {
      const weight = sign * values[k];
      const least = weight * (weight > 0 ? lower[columns[k]] : upper[columns[k]]);
      if (least > -Infinity) {
        room -= least;
        magnitude += Math.abs(least);
      } else if (unbounded >= 0) return;
      else unbounded = k;
    }
    room += (columns.length + 8) * Number.EPSILON * magnitude;
    if (columns.length === 0 && room < -CROSSING) this.#isEmpty = true;
    for (let k = 0; k < columns.length; k++) {
      if (unbounded >= 0 && k !== unbounded) continue;
      const j = columns[k];
      const weight = sign * values[k];
      const bound = room / weight + (unbounded >= 0 ? 0 : weight > 0 ? lower[j] : upper[j]);
      // A row that is missed only within the tolerance must not cross the bounds of a column with a small weight.
      const isNearMiss = unbounded < 0 && room < 0 && room > -CROSSING * Math.max(1, Math.abs(limit));
      if (isNearMiss) return;
      if (weight > 0) this.#narrow(j, -Infinity, bound);
      else this.#narrow(j, bound, Infinity);
    }
  }

  #throughRelation(relation: Relation): void {
    const box = this.#box;
    const rangeAt = (j: number): Interval => [box.lower[j], box.upper[j]];
    if (relation.kind === "product") {
      const [low, high] = productRange(box, relation.first, relation.second);
      this.#narrow(relation.product, down(low), up(high));
      this.#throughQuotient(relation, relation.first, relation.second);
      this.#throughQuotient(relation, relation.second, relation.first);
    } else if (relation.kind === "opaque") {
      const { pole } = relation;
      if (pole !== undefined && box.lower[pole] <= 0 && box.upper[pole] >= 0) return;
      const [low, high] = rangeOf(relation.op, rangeAt(relation.first), rangeAt(relation.second));
      if (low < Infinity && high > -Infinity) this.#narrow(relation.result, down(low), up(high));
    } else if (relation.kind === "curve") {
      const { curve, result } = relation;
      this.#narrowArgument(relation, curve.domain);
      const within = argumentRange(relation, box);
      if (!(within[0] <= within[1])) return;
      const [low, high] = curve.range(within[0], within[1]);
      this.#narrow(result, down(low), up(high));
      if (curve.preimage) this.#narrowArgument(relation, curve.preimage(this.#eased(result), within));
    }
  }

  /** The range of a curve's result, wide enough that rounding in the inverse function loses no point. */
  #eased(j: number): Interval {
    const { lower, upper } = this.#box;
    return [down(lower[j]), up(upper[j])];
  }

  #narrowArgument({ column, scale, shift }: Univariate, [low, high]: Interval): void {
    // Whether no point is left is for the result's range to say, with its tolerance.
    if (low > high) return;
    const error = 4 * Number.EPSILON * Math.abs(shift);
    const [from, to] = [(down(low) - shift - error) / scale, (up(high) - shift + error) / scale];
    this.#narrow(column, Math.min(from, to), Math.max(from, to));
  }

  #throughQuotient({ product }: Product, factor: number, divisor: number): void {
    const { lower, upper } = this.#box;
    const [a, b, c, d] = [lower[product], upper[product], lower[divisor], upper[divisor]];
    // 0 = factor · 0 says nothing of the factor.
    if (c <= 0 && d >= 0 && ((a <= 0 && b >= 0) || (c < 0 && d > 0) || c === d)) return;
    const [near, far] = [c || 0, d || -0];
    const corners = [a / near || 0, a / far || 0, b / near || 0, b / far || 0];
    this.#narrow(factor, down(Math.min(...corners)), up(Math.max(...corners)));
  }
}
