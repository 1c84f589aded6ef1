import { IntList } from "./int-list.js";
import { Op } from "./operations.js";

/** The kinds of node that have no operands. */
export const Leaf = { variable: -1, output: -2, parameter: -3, literal: -4 } as const;

/** The node of the number 1, in every graph. */
export const ONE = 0;

/** Expressions while they are being built. A node is a number, and comes after its operands. */
export class Graph {
  /** An `Op` or a `Leaf`. */
  readonly ops: IntList = new IntList();
  /** For a leaf, its index among its kind. */
  readonly left: IntList = new IntList();
  readonly right: IntList = new IntList();
  /** 1 for a node that depends on a variable or on a simulator's output. */
  readonly varies: IntList = new IntList();
  readonly literals: number[] = [];
  readonly #literalNodes = new Map<number, number>();

  constructor() {
    this.literal(1);
  }

  #add(op: number, left: number, right: number, varies: number): number {
    this.ops.push(op);
    this.left.push(left);
    this.right.push(right);
    this.varies.push(varies);
    return this.ops.length - 1;
  }

  variable(index: number): number {
    return this.#add(Leaf.variable, index, ONE, 1);
  }

  output(index: number): number {
    return this.#add(Leaf.output, index, ONE, 1);
  }

  parameter(index: number): number {
    return this.#add(Leaf.parameter, index, ONE, 0);
  }

  literal(value: number): number {
    let node = this.#literalNodes.get(value);
    if (node === undefined) {
      node = this.#add(Leaf.literal, this.literals.push(value) - 1, ONE, 0);
      this.#literalNodes.set(value, node);
    }
    return node;
  }

  /** The number that a node stands for, if it is a plain number. */
  literalAt(node: number): number | undefined {
    return this.ops.items[node] === Leaf.literal ? this.literals[this.left.items[node]] : undefined;
  }

  apply(op: number, left: number, right: number = ONE): number {
    if (op === Op.power) {
      const exponent = this.literalAt(right);
      if (exponent === 0) return ONE;
      if (exponent === 1) return left;
      if (exponent === 2) return this.apply(Op.square, left);
    } else if (op === Op.multiply) {
      if (left === ONE) return right;
      if (right === ONE) return left;
    } else if (op === Op.negate) {
      const value = this.literalAt(left);
      if (value !== undefined) return this.literal(-value);
    }
    return this.#add(op, left, right, this.varies.items[left] | this.varies.items[right]);
  }

  /** `whenTrue` where the condition holds and `whenFalse` elsewhere. The other may be undefined there. */
  choose(condition: number, whenTrue: number, whenFalse: number): number {
    const otherwise = this.apply(Op.when, this.apply(Op.not, condition), whenFalse);
    return this.apply(Op.add, this.apply(Op.when, condition, whenTrue), otherwise);
  }

  /** How often each node is used by `roots` and by what they need. */
  countUses(...roots: ArrayLike<number>[]): Int32Array {
    const uses = new Int32Array(this.ops.length);
    const [ops, left, right] = [this.ops.items, this.left.items, this.right.items];
    for (const nodes of roots) for (let k = 0; k < nodes.length; k++) uses[nodes[k]]++;
    for (let node = uses.length - 1; node >= 0; node--) {
      if (uses[node] === 0 || ops[node] < 0) continue;
      uses[left[node]]++;
      uses[right[node]]++;
    }
    return uses;
  }
}
