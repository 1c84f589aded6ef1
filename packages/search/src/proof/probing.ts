// Probing (Savelsbergh, 1994): each binary is fixed each way, and propagation shows which box that leaves. If a row
// a · z ≥ L has g to spare throughout the box of y = 1, then
//
//   a · z − g y ≥ L.
//
// From a bound this gives an implied bound, from a big M a smaller one, and from a tangent the perspective cut (Frangioni
// and Gentile, 2006).

import { type Box, copyOf, WHOLE } from "../box.js";
import { estimator } from "../factorable/estimators.js";
import { argumentAt, type Row, sumAt, type Terms, type Univariate } from "../factorable/model.js";
import type { Prepared } from "./prepared.js";
import { isPushedAgainst } from "./relaxation.js";

/** Probing ends when the boxes that it has made hold this many bounds in all. */
const MOST_PROBED = 4e6;
/** A row takes in at most so many binaries. */
const MOST_LIFTED = 8;
/** A cut must be violated by this share of its largest term, or of 1. */
const LEAST_VIOLATION = 1e-5;

/** A binary at one of its values. */
interface Literal {
  readonly column: number;
  readonly isOn: boolean;
}

/** The range that a literal leaves to a column. */
interface Implied {
  readonly literal: Literal;
  readonly low: number;
  readonly high: number;
}

const truthAt = ({ column, isOn }: Literal, z: Float64Array): number => (isOn ? z[column] : 1 - z[column]);

export class Implications {
  readonly #prepared: Prepared;
  readonly #box: Box;
  /** By column. */
  readonly #implied: Implied[][];

  /** Probes the binaries among `columns`, and narrows `box` to what either value leaves. Points up to `cutoff` stay. */
  constructor(prepared: Prepared, box: Box, cutoff: number, columns: readonly number[]) {
    this.#prepared = prepared;
    this.#box = box;
    this.#implied = Array.from(box.lower, () => []);
    for (const column of columns.slice(0, MOST_PROBED / (4 * box.lower.length))) {
      if (box.lower[column] === 0 && box.upper[column] === 1) this.#probe(column, cutoff);
    }
  }

  #probe(column: number, cutoff: number): void {
    const { lower, upper } = this.#box;
    const sides = [false, true].flatMap((isOn) => {
      const side = copyOf(this.#box);
      side.lower[column] = side.upper[column] = Number(isOn);
      return this.#prepared.propagator.tighten(side, cutoff, [column]) ? { ...side, literal: { column, isOn } } : [];
    });
    // If neither is left, the tree will find that too.
    if (sides.length === 0) return;
    const [first, last] = [sides[0], sides[sides.length - 1]];
    for (let j = 0; j < lower.length; j++) {
      lower[j] = Math.min(first.lower[j], last.lower[j]);
      upper[j] = Math.max(first.upper[j], last.upper[j]);
      for (const side of sides) {
        if (side.lower[j] === lower[j] && side.upper[j] === upper[j]) continue;
        this.#implied[j].push({ literal: side.literal, low: side.lower[j], high: side.upper[j] });
      }
    }
  }

  /** The literal under which `terms ≥ limit` has most to spare, weighed by its truth at `z`. */
  #loosest(terms: Map<number, number>, limit: number, z: Float64Array): [Literal, number] | undefined {
    const { lower, upper } = this.#box;
    /** The least value of the terms: its finite part, the size of that, and how many terms have none. */
    const least = { sum: -limit, size: Math.abs(limit), endless: 0 };
    const changes = new Map<Literal, typeof least>();
    function add(to: typeof least, term: number, sign: number): void {
      if (term === -Infinity) to.endless += sign;
      else [to.sum, to.size] = [to.sum + sign * term, to.size + Math.abs(term)];
    }
    for (const [j, weight] of terms) {
      const term = weight * (weight > 0 ? lower[j] : upper[j]);
      add(least, term, 1);
      for (const { literal, low, high } of this.#implied[j]) {
        const own = weight * (weight > 0 ? low : high);
        if (!(own > term) || truthAt(literal, z) < WHOLE) continue;
        const change = changes.get(literal) ?? { sum: 0, size: 0, endless: 0 };
        add(change, term, -1);
        add(change, own, 1);
        changes.set(literal, change);
      }
    }
    let best: [Literal, number] | undefined;
    let most = LEAST_VIOLATION;
    for (const [literal, { sum, size, endless }] of changes) {
      const spare = least.sum + sum - (3 * terms.size + 8) * Number.EPSILON * (least.size + size);
      const gain = spare * truthAt(literal, z);
      if (least.endless + endless === 0 && gain > most) [best, most] = [[literal, spare], gain];
    }
    return best;
  }

  /** `sign · row ≥ limit` with binaries taken in, if that cuts off `z`. */
  #lifted({ columns, values }: Terms, sign: number, limit: number, z: Float64Array): Row[] {
    if (limit === -Infinity || columns.every((j) => this.#implied[j].length === 0)) return [];
    const terms = new Map(columns.flatMap((j, k) => (values[k] === 0 ? [] : [[j, sign * values[k]] as const])));
    let [lower, count] = [limit, 0];
    for (; count < MOST_LIFTED; count++) {
      const [literal, spare = 0] = this.#loosest(terms, lower, z) ?? [];
      if (!literal) break;
      const before = terms.get(literal.column) ?? 0;
      const weight = before + (literal.isOn ? -spare : spare);
      // What a big M leaves of itself may be only rounding, which goes to the limit.
      const faint = Math.abs(weight) < 1e-9 * spare ? weight : 0;
      if (faint === weight) terms.delete(literal.column);
      else terms.set(literal.column, weight);
      const error = 2 * Number.EPSILON * (Math.abs(before) + spare + Math.abs(lower));
      lower += (literal.isOn ? 0 : spare) - Math.abs(faint) - error;
    }
    const cut = { columns: [...terms.keys()], values: [...terms.values()], lower, upper: Infinity };
    const size = cut.columns.reduce((most, j, k) => Math.max(most, Math.abs(cut.values[k] * z[j])), 1);
    return count > 0 && lower - sumAt(cut, z) > LEAST_VIOLATION * size ? [cut] : [];
  }

  /** The tangent that is tightest at `z`, if `z` is a mixture of a point where a switch pins the curve and one other. */
  #perspective(relation: Univariate, z: Float64Array): Row[] {
    const { column, scale, shift, result } = relation;
    let [pinned, share] = [0, 0];
    for (const { literal, low, high } of this.#implied[column]) {
      const truth = truthAt(literal, z);
      const isPinned = high - low <= WHOLE * Math.max(1, Math.abs(low));
      if (isPinned && truth > share && truth < 1 - WHOLE) [pinned, share] = [scale * low + shift, truth];
    }
    const point = pinned + (argumentAt(relation, z) - pinned) / (1 - share);
    return ([1, -1] as const).flatMap((side) => {
      const isPushed = isPushedAgainst(this.#prepared.pushes[result], side);
      const tangent = isPushed && estimator(relation, this.#box, side, point);
      return tangent ? this.#lifted(tangent, 1, tangent.lower, z) : [];
    });
  }

  /** Rows that cut off `z`, and keep every point of the box that has whole values. */
  cutsAt(z: Float64Array): Row[] {
    const { model, curves } = this.#prepared;
    const { lower, upper } = this.#box;
    const bounds = [...lower.keys()]
      .filter((j) => this.#implied[j].length > 0 && !model.integer[j])
      .map((j) => ({ columns: [j], values: [1], lower: lower[j], upper: upper[j] }));
    return [
      ...[...model.rows, ...bounds].flatMap((row) => [
        ...this.#lifted(row, 1, row.lower, z),
        ...this.#lifted(row, -1, -row.upper, z),
      ]),
      ...curves.flatMap((relation) => this.#perspective(relation, z)),
    ];
  }
}
