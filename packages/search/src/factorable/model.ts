// A factorable program (McCormick, 1976; Smith and Pantelides, 1999): every nonlinear operation has a column of its own,
//
//   min  cost · z + constant   subject to   linear rows in z,   z within a box,   and relations such as zₖ = zᵢ · zⱼ.
//
// The model's variables are the first columns. Each feasible point of the model extends to one of this program.

import { operate } from "@stepbound/model/internal";
import type { Box } from "../box.js";
import type { Curve } from "./curves.js";

export interface Terms {
  readonly columns: readonly number[];
  readonly values: readonly number[];
}

export interface Row extends Terms {
  readonly lower: number;
  readonly upper: number;
}

/** `scale · z[column] + shift`. */
export interface Argument {
  readonly column: number;
  readonly scale: number;
  readonly shift: number;
}

/** A row holds it, so it is never violated. */
export interface Sum extends Terms {
  readonly kind: "sum";
  readonly result: number;
  readonly constant: number;
}

/** `product = first · second`. The result is `product`, or `first` for a quotient. */
export interface Product {
  readonly kind: "product";
  readonly result: number;
  readonly product: number;
  readonly first: number;
  readonly second: number;
}

export interface Univariate extends Argument {
  readonly kind: "curve";
  readonly result: number;
  readonly curve: Curve;
  /** For the root of a sum of squares: what is squared. */
  readonly norm?: readonly Argument[];
}

/** An operation of the tape of which only the range is known. */
export interface Opaque {
  readonly kind: "opaque";
  readonly result: number;
  readonly op: number;
  readonly first: number;
  readonly second: number;
  /** An operand at whose 0 the result may be either infinity, whichever side its range is on. */
  readonly pole?: number;
}

export type Relation = Sum | Product | Univariate | Opaque;

/** Ways that a column or a row is pushed. They combine as bits. */
export const DOWN = 1;
export const UP = 2;
export const BOTH = 3;

/** How a term with this coefficient passes a push on. */
export const through = (push: number, coefficient: number): number =>
  coefficient > 0 || push === 0 || push === BOTH ? push : BOTH - push;

export interface Factorable {
  readonly box: Box;
  readonly integer: Uint8Array;
  readonly cost: Terms;
  readonly constant: number;
  readonly rows: readonly Row[];
  /** Operands come before their use. */
  readonly relations: readonly Relation[];
  /** For each column, which way the objective and the model's rows would have it err. */
  readonly pushes: Uint8Array;
  /** Whether some column stands for a value that no relation describes, such as a simulator's output. */
  readonly hasUnknowns: boolean;
}

export const argumentAt = ({ column, scale, shift }: Argument, z: Float64Array): number => scale * z[column] + shift;

export const sumAt = ({ columns, values }: Terms, z: Float64Array): number =>
  columns.reduce((sum, j, k) => sum + values[k] * z[j], 0);

/** What the result should be, given the operands in `z`. */
export function resultAt(relation: Relation, z: Float64Array): number {
  switch (relation.kind) {
    case "sum":
      return relation.constant + sumAt(relation, z);
    case "product": {
      const { result, product, first, second } = relation;
      return result === product ? z[first] * z[second] : z[product] / z[second];
    }
    case "curve": {
      const { curve, norm } = relation;
      if (norm) return Math.sqrt(norm.reduce((sum, each) => sum + argumentAt(each, z) ** 2, 0));
      return curve.value(Math.min(Math.max(argumentAt(relation, z), curve.domain[0]), curve.domain[1]));
    }
    case "opaque":
      return operate(relation.op, z[relation.first], z[relation.second]);
  }
}

export function operandsOf(relation: Relation): readonly number[] {
  if (relation.kind === "sum") return relation.columns;
  return relation.kind === "curve" ? [relation.column] : [relation.first, relation.second];
}

/** The point of the program that stands for the model's point `x`. */
export function extend({ box, relations }: Factorable, x: Float64Array): Float64Array {
  const z = new Float64Array(box.lower.length);
  z.set(x);
  for (const relation of relations) z[relation.result] = resultAt(relation, z);
  return z;
}
