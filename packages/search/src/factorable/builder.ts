// Gives columns to nonlinear operations. The same operation on the same operands gets the same column.

import type { Variables } from "@stepbound/model";
import { Op } from "@stepbound/model/internal";
import { CURVES, type Curve, power } from "./curves.js";
import { accumulate, Form, factorsOf, pairOf } from "./form.js";
import type { Argument, Relation, Row, Terms, Univariate } from "./model.js";

/** A product of two sums is multiplied out if that gives no more terms than this, or if one has a single term. */
const MOST_EXPANDED = 16;

export const termsOf = (terms: Map<number, number>): Terms => ({
  columns: [...terms.keys()],
  values: [...terms.values()],
});

export class Builder {
  readonly lower: number[];
  readonly upper: number[];
  readonly integer: number[];
  readonly rows: Row[] = [];
  readonly relations: Relation[] = [];
  /** The column of each product, by `pairOf`. */
  readonly products: Map<number, number> = new Map();
  readonly #known = new Map<string, number>();
  readonly #curves = new Map<number, Univariate>();

  constructor({ lower, upper, integer }: Variables) {
    this.lower = [...lower];
    this.upper = [...upper];
    this.integer = this.lower.map((_, j) => integer?.[j] ?? 0);
  }

  addColumn(lower: number = -Infinity, upper: number = Infinity, isInteger = false): number {
    this.upper.push(upper);
    this.integer.push(Number(isInteger));
    return this.lower.push(lower) - 1;
  }

  #once(key: string, make: () => number): number {
    const column = this.#known.get(key) ?? make();
    this.#known.set(key, column);
    return column;
  }

  /** Adds `lower ≤ form ≤ upper`, unless a number in it is undefined. */
  addRow(lower: number, form: Form, upper: number): Row | undefined {
    const { constant, linear } = this.linear(form);
    const row = { ...termsOf(linear), lower: lower - constant, upper: upper - constant };
    if (!Number.isFinite(constant) || !row.values.every(Number.isFinite)) return undefined;
    this.rows.push(row);
    return row;
  }

  /** The same function, with a column for each product. */
  linear(form: Form): Form {
    if (form.products.size === 0) return form;
    const linear = new Form(form.constant);
    for (const [column, value] of form.linear) accumulate(linear.linear, column, value);
    for (const [pair, value] of form.products) accumulate(linear.linear, this.product(...factorsOf(pair)), value);
    return linear;
  }

  /** A column that equals `form`. */
  column(form: Form): number {
    const { constant, linear } = this.linear(form);
    const terms = termsOf(new Map([...linear].sort(([a], [b]) => a - b)));
    if (constant === 0 && linear.size === 1 && terms.values[0] === 1) return terms.columns[0];
    return this.#once(`${constant} ${terms.columns} ${terms.values}`, () => {
      const result = this.addColumn();
      if (this.addRow(0, Form.of(result, -1).add(form), 0))
        this.relations.push({ kind: "sum", result, constant, ...terms });
      return result;
    });
  }

  #argument(form: Form): Argument {
    const flat = this.linear(form);
    const [[column, scale] = [0, Number.NaN]] = flat.linear;
    if (flat.size === 1 && Number.isFinite(scale + flat.constant)) return { column, scale, shift: flat.constant };
    return { column: this.column(flat), scale: 1, shift: 0 };
  }

  /** Whether the form takes only whole values. */
  isWhole(form: Form): boolean {
    const { constant, linear } = this.linear(form);
    return Number.isInteger(constant) && [...linear].every(([j, value]) => this.integer[j] && Number.isInteger(value));
  }

  /** The column of a product. A new one is `result`, if that is given. */
  product(first: number, second: number, result?: number): number {
    const pair = pairOf(first, second);
    let product = this.products.get(pair) ?? this.#merged(first, second) ?? this.#merged(second, first);
    if (product === undefined) {
      product = result ?? this.addColumn();
      this.relations.push({ kind: "product", result: product, product, first, second });
    }
    this.products.set(pair, product);
    return product;
  }

  /** x · x, x · xᵖ and x · log x are functions of one variable. */
  #merged(x: number, other: number): number | undefined {
    if (x === other) {
      const isBinary = this.integer[x] && this.lower[x] >= 0 && this.upper[x] <= 1;
      return isBinary ? x : this.curve(power(2), Form.of(x));
    }
    const inner = this.#curves.get(other);
    if (inner?.column !== x || inner.scale !== 1 || inner.shift !== 0) return undefined;
    if (inner.curve === CURVES.get(Op.log)) return this.curve(CURVES.get(Op.xlogx) as Curve, Form.of(x));
    const { exponent = 0 } = inner.curve;
    return exponent > 0 ? this.curve(power(exponent + 1), Form.of(x)) : undefined;
  }

  multiply(left: Form, right: Form): Form {
    let [a, b] = [this.linear(left), this.linear(right)];
    if (a.size === 0 || b.size === 0) return a.size === 0 ? b.times(a.constant) : a.times(b.constant);
    if (a.size > 1 && b.size > 1 && a.size * b.size > MOST_EXPANDED) {
      [a, b] = [Form.of(this.column(a)), Form.of(this.column(b))];
    }
    const product = new Form(a.constant * b.constant);
    for (const [j, value] of b.linear) accumulate(product.linear, j, value * a.constant);
    for (const [i, weight] of a.linear) {
      accumulate(product.linear, i, weight * b.constant);
      for (const [j, value] of b.linear) accumulate(product.products, pairOf(i, j), weight * value);
    }
    return product;
  }

  divide(top: Form, bottom: Form): Form {
    const [a, b] = [this.linear(top), this.linear(bottom)];
    // (r · b + c) / b = r + c / b, which is convex or concave.
    const [[first, weight] = [0, 1]] = b.linear;
    const ratio = (a.linear.get(first) ?? 0) / weight;
    const rest = a.plus(0).add(b, -ratio);
    if (rest.size === 0) return Form.of(this.curve(power(-1), b), rest.constant).plus(ratio);
    const [product, second] = [this.column(a), this.column(b)];
    const quotient = this.#once(`${product} / ${second}`, () => {
      const result = this.addColumn();
      this.relations.push({ kind: "product", result, product, first: result, second });
      this.products.set(pairOf(result, second), product);
      return result;
    });
    return Form.of(quotient);
  }

  curve(curve: Curve, form: Form): number {
    const argument = this.#argument(form);
    return this.#once(`${curve.name} ${argument.column} ${argument.scale} ${argument.shift}`, () => {
      // The functions that jump take whole values.
      const result = this.addColumn(-Infinity, Infinity, !curve.shape);
      const norm = curve.exponent === 1 / 2 ? this.#squaresIn(form) : undefined;
      const relation: Univariate = { kind: "curve", result, curve, ...argument, norm };
      this.relations.push(relation);
      this.#curves.set(result, relation);
      return result;
    });
  }

  /** The terms whose squares add up to `form`, if there are such. */
  #squaresIn(form: Form): Argument[] | undefined {
    const { constant, linear } = this.linear(form);
    if (!(constant >= 0)) return undefined;
    const terms: Argument[] = [];
    for (const [column, weight] of linear) {
      const square = this.#curves.get(column);
      if (square?.curve.exponent !== 2 || !(weight > 0)) return undefined;
      const root = Math.sqrt(weight);
      terms.push({ column: square.column, scale: root * square.scale, shift: root * square.shift });
    }
    return [...terms, { column: 0, scale: 0, shift: Math.sqrt(constant) }];
  }

  opaque(op: number, left: Form, right: Form, isZeroUnsigned: boolean): number {
    const [first, second] = [this.column(left), this.column(right)];
    return this.#once(`opaque ${op} ${first} ${second} ${isZeroUnsigned}`, () => {
      const result = this.addColumn();
      const pole = isZeroUnsigned ? (op === Op.divide ? second : first) : undefined;
      this.relations.push({ kind: "opaque", result, op, first, second, pole });
      return result;
    });
  }
}
