import type { Problem } from "../problem.js";
import { type Algebra, algebraOf } from "./algebra.js";
import { Op } from "./operations.js";
import { varies } from "./tape.js";

/** `constant + Σ linear[j]·x[j] + Σ coefficient·x[first]·x[second]`. No coefficient is 0, and no pair comes twice. */
export interface Quadratic {
  readonly constant: number;
  readonly linear: ReadonlyMap<number, number>;
  /** `first ≤ second`. */
  readonly products: readonly { readonly first: number; readonly second: number; readonly coefficient: number }[];
}

/** A function that is not a polynomial of degree two at most is undefined here. */
export interface QuadraticTerms {
  readonly objective: Quadratic | undefined;
  readonly rows: readonly (Quadratic | undefined)[];
}

/**
 * Products of long sums have far more terms than were written. Beyond one for each variable of each function, a problem
 * may take this many. A function that would pass that is not worth relaxing, and counts as not quadratic.
 */
const SPARE_PRODUCTS = 1_000_000;

function addTo(map: Map<number, number>, key: number, amount: number): void {
  if (amount !== 0) map.set(key, (map.get(key) ?? 0) + amount);
}

/** The constant factors by which a linear operation takes its operands. */
function factorsOf({ tape, evaluator: { values } }: Algebra, node: number): [left: number, right: number] | undefined {
  const [op, left, right] = [tape.ops[node], tape.left[node], tape.right[node]];
  if (op === Op.add) return [1, 1];
  if (op === Op.subtract) return [1, -1];
  if (op === Op.negate) return [-1, 0];
  if (op === Op.multiply && !varies(tape, left)) return [0, values[left]];
  if (varies(tape, right)) return undefined;
  if (op === Op.multiply) return [values[right], 0];
  if (op === Op.divide) return [1 / values[right], 0];
  return op === Op.power && values[right] === 1 ? [1, 0] : undefined;
}

/** Multiplies out the linear operations in a weighted sum of nodes, leaving variables, constants and curved nodes. */
function open(algebra: Algebra, weights: Map<number, number>): Map<number, number> {
  const { left, right, firstVarying } = algebra.tape;
  const reached = new Set(weights.keys());
  const factors = new Map<number, [number, number]>();
  for (const node of reached) {
    const found = node >= firstVarying && factorsOf(algebra, node);
    if (!found) continue;
    factors.set(node, found);
    reached.add(left[node]).add(right[node]);
  }
  // From the top down, so that a shared node is opened once, with all its weight.
  for (const [node, [byLeft, byRight]] of [...factors].sort(([a], [b]) => b - a)) {
    const weight = weights.get(node) ?? 0;
    weights.delete(node);
    addTo(weights, left[node], weight * byLeft);
    addTo(weights, right[node], weight * byRight);
  }
  return weights;
}

function expand(algebra: Algebra, f: number, room: { products: number }): Quadratic | undefined {
  const { tape } = algebra;
  const { values } = algebra.evaluator;
  const size = tape.variableCount;
  const linear = new Map<number, number>();
  const products = new Map<number, number>();
  let constant = 0;
  const { starts } = algebra.structure.dependence;
  room.products += starts[f + 1] - starts[f];
  const isPlain = (node: number) => node < size || !varies(tape, node);
  const addPlain = (node: number, weight: number): void => {
    if (node < size) addTo(linear, node, weight);
    else constant += weight * values[node];
  };

  const terms = new Map<number, number>();
  for (let term = tape.termStarts[f]; term < tape.termStarts[f + 1]; term++)
    addTo(terms, tape.termNodes[term], values[tape.termWeights[term]]);
  for (const [node, weight] of open(algebra, terms)) {
    if (isPlain(node)) addPlain(node, weight);
    else if (weight !== 0) {
      const [op, left, right] = [tape.ops[node], tape.left[node], tape.right[node]];
      const isSquare = op === Op.square || (op === Op.power && !varies(tape, right) && values[right] === 2);
      if (!isSquare && op !== Op.multiply) return undefined;
      const [firsts, seconds] = [left, isSquare ? left : right].map((operand) => [
        ...open(algebra, new Map([[operand, 1]])),
      ]);
      const count = firsts.length * seconds.length;
      if (count > room.products || ![...firsts, ...seconds].every(([part]) => isPlain(part))) return undefined;
      room.products -= count;
      for (const [a, byA] of firsts) {
        for (const [b, byB] of seconds) {
          const [low, high] = a < b ? [a, b] : [b, a];
          if (high < size) addTo(products, low * size + high, weight * byA * byB);
          else addPlain(low, weight * byA * byB * values[high]);
        }
      }
    }
  }
  const tidy = (map: Map<number, number>) => [...map].filter(([, value]) => value !== 0).sort(([a], [b]) => a - b);
  if (![constant, ...linear.values(), ...products.values()].every(Number.isFinite)) return undefined;
  return {
    constant,
    linear: new Map(tidy(linear)),
    products: tidy(products).map(([key, coefficient]) => ({
      first: Math.floor(key / size),
      second: key % size,
      coefficient,
    })),
  };
}

/** The rows and the objective of a compiled problem, multiplied out at its parameters' values. */
export function quadraticTerms(problem: Problem): QuadraticTerms {
  const algebra = algebraOf(problem);
  const { names } = problem.rows;
  const room = { products: SPARE_PRODUCTS };
  return {
    objective: algebra && expand(algebra, names.length, room),
    rows: names.map((_, row) => algebra && expand(algebra, row, room)),
  };
}
