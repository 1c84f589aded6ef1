// A model can be defined at a point where a part of it is not: in a branch that is not taken, or as in 1 / log(0) = 0. The
// relaxation must keep such points, though its columns are finite. A large value stands in for an infinite one, which is
// right wherever the next operation is continuous at infinity. What is not, gets a weaker treatment.

import type { Variables } from "@stepbound/model";
import { type Algebra, findRanges, isCondition, isUnary, Op, varies } from "@stepbound/model/internal";
import { ALL, CURVES, type Interval } from "./curves.js";

/** Ways for a node to have no finite value. They combine as bits. */
const UNDEFINED = 1;
const INFINITE = 2;
const EITHER = 3;
const KEEPS_INFINITY: readonly number[] = [Op.add, Op.subtract, Op.multiply, Op.negate, Op.square, Op.sqrt, Op.log];

/**
 * What the relaxation may say of an operation.
 * - `relation`: all that it knows, which keeps the operands within the domain.
 * - `range`: only what interval arithmetic gives.
 * - `range off the pole`: that, but nothing where the divisor can be 0, since 1 / 0 is ∞ even if approached from below.
 * - `unknown`: nothing.
 */
type Treatment = "relation" | "range" | "range off the pole" | "unknown";

/** How often each node is used by the functions `wanted`, and what all of those uses forgive. */
export function usesOf(
  { tape, evaluator }: Algebra,
  wanted: readonly number[],
): { uses: Int32Array; forgiven: Uint8Array } {
  const { ops, left, right, termStarts, termNodes } = tape;
  const uses = new Int32Array(ops.length);
  const forgiven = new Uint8Array(ops.length).fill(EITHER);
  function use(node: number, forgives: number): void {
    uses[node]++;
    forgiven[node] &= forgives;
  }
  for (const f of wanted) for (let term = termStarts[f]; term < termStarts[f + 1]; term++) use(termNodes[term], 0);
  for (let node = ops.length - 1; node >= tape.firstVarying; node--) {
    if (uses[node] === 0) continue;
    const op = ops[node];
    const exponent = op === Op.power && !varies(tape, right[node]) ? evaluator.values[right[node]] : undefined;
    const absorbs = KEEPS_INFINITY.includes(op) || (exponent ?? 0) > 0 ? 0 : INFINITE;
    // hypot(∞, NaN) is ∞, and anything to the power of 0 is 1.
    const own = op === Op.hypot && forgiven[node] ? EITHER : forgiven[node];
    use(left[node], op === Op.power && !exponent ? EITHER : own | (op === Op.divide ? 0 : absorbs));
    use(right[node], op === Op.when || op === Op.and || op === Op.or ? EITHER : own | absorbs);
  }
  return { uses, forgiven };
}

/** Whether an operation may be infinite, or else undefined, for operands in these ranges. */
function failures(op: number, [low, high]: Interval, [least, most]: Interval): number {
  const flags = (isUndefined: boolean, hasPole: boolean): number => (hasPole ? EITHER : isUndefined ? UNDEFINED : 0);
  if (op === Op.divide) return flags(false, !(least > 0 || most < 0));
  if (op === Op.log || op === Op.log10) return flags(false, !(low > 0));
  if (op === Op.log1p) return flags(false, !(low > -1));
  if (op === Op.atanh) return flags(false, !(low > -1 && high < 1));
  if (op === Op.power) {
    return flags(!(low >= 0) && !(least === most && Number.isInteger(least)), least < 0 && !(low > 0 || high < 0));
  }
  const [from, to] = op === Op.sqrt ? [0, Infinity] : (CURVES.get(op)?.domain ?? ALL);
  return flags(!(low >= from && high <= to), false);
}

export interface Singularities {
  /** Holds the node's values, the infinite among them. */
  rangeAt(node: number): Interval;
  treatmentOf(node: number): Treatment;
}

export function singularitiesOf(
  { tape, evaluator }: Algebra,
  variables: Variables,
  uses: Int32Array,
  forgiven: Uint8Array,
): Singularities {
  const { ops, left, right, firstVarying } = tape;
  const ranges = findRanges(evaluator, variables);
  /** Whether the node may be infinite where the model is defined, and whether it rests on one that may. */
  const [isInfinite, isTainted] = [new Uint8Array(ops.length), new Uint8Array(ops.length)];
  /** Whether it is never negative, and its zero never −0. */
  const isPlus = Uint8Array.from(ops, (_, node) => Number(node < firstVarying && ranges.lower[node] >= 0));
  const treatments = new Array<Treatment>(ops.length).fill("relation");
  const rangeAt = (node: number): Interval => (isTainted[node] ? ALL : [ranges.lower[node], ranges.upper[node]]);
  for (let node = firstVarying; node < ops.length; node++) {
    if (uses[node] === 0) continue;
    const [op, a] = [ops[node], left[node]];
    const b = isUnary(op) ? a : right[node];
    const isSignKept = op === Op.add || op === Op.multiply;
    isPlus[node] = op === Op.square || op === Op.abs ? 1 : isSignKept ? isPlus[a] & isPlus[b] : 0;
    const own = forgiven[node] && forgiven[node] & failures(op, rangeAt(a), rangeAt(b));
    isInfinite[node] = forgiven[node] & INFINITE ? Number((own & INFINITE) !== 0) | isInfinite[a] | isInfinite[b] : 0;
    isTainted[node] = isInfinite[node] | isTainted[a] | isTainted[b];
    // (−∞)^−0.5 is 0 and 2 · ∞ ≤ ∞, though neither is so for any large number.
    const isWholePower = !varies(tape, b) && Number.isInteger(evaluator.values[b]);
    const jumps =
      op === Op.power
        ? !isWholePower && (isInfinite[a] || isInfinite[b])
        : isCondition(op) && isInfinite[a] && isInfinite[b];
    const isSigned = (op === Op.divide && !isPlus[b]) || (op === Op.power && !isPlus[a]);
    if (jumps) treatments[node] = "unknown";
    else if (own) treatments[node] = own & INFINITE && isSigned ? "range off the pole" : "range";
  }
  return { rangeAt, treatmentOf: (node) => treatments[node] };
}
