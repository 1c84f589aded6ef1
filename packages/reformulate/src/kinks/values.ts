import { Op, operate } from "@stepbound/model/internal";
import type { Choice, KinkedModel } from "./analysis.js";
import { type Axis, sideIn } from "./axes.js";
import type { Crossing, Node } from "./expressions.js";

/** The operand that a `max` takes in cell `k` of its axis. */
export function winnerIn(axis: Axis, k: number, { operands, crossing }: Node): Node {
  return operands[sideIn(axis.cell(k), crossing as Crossing) >= 0 ? 0 : 1];
}

/** Computes a node from its operands. A kink on an axis takes the side of the cell that `cellOf` gives. */
export function compute(model: KinkedModel, node: Node, values: Float64Array, cellOf: (axis: Axis) => number): number {
  const { kind, code, operands, weights } = node;
  if (kind === "sum") return operands.reduce((total, { id }, k) => total + weights[k] * values[id], node.constant);
  const a = values[operands[0].id];
  const b = operands.length > 1 ? values[operands[1].id] : 1;
  if (kind === "smooth") return operate(code, a, b);
  if (kind === "when") return a === 0 ? 0 : b;
  const axis = model.axisOf.get(node);
  if (!axis) return Math.max(a, b);
  const k = cellOf(axis);
  if (kind === "floor") return k;
  if (kind === "max") return values[winnerIn(axis, k, node).id];
  return operate(code, sideIn(axis.cell(k), node.crossing as Crossing), 0);
}

/** Every node's value at a point, with the kinks on the sides of `choice` whether or not the point is. */
export interface Reading {
  /** The variables, and then the simulators' outputs. */
  readonly inputs: Float64Array;
  readonly choice: Choice;
  readonly values: Float64Array;
  /** The sum of the sizes of a node's terms, by which its rounding goes. */
  magnitudeOf(node: Node): number;
}

/** `choose` gets each axis once, with its argument's value. Without it, the cells are those that the point is in. */
export function read(
  model: KinkedModel,
  inputs: Float64Array,
  choose: (axis: Axis, value: number) => number = (axis, value) => axis.locate(value),
): Reading {
  const values = new Float64Array(model.nodes.length);
  const choice = new Array<number>(model.axes.length);
  const cellOf = (axis: Axis): number => {
    choice[axis.index] ??= choose(axis, values[axis.argument.id]);
    return choice[axis.index];
  };
  for (const node of model.nodes) {
    const { id, kind, code } = node;
    if (kind === "variable" || kind === "output")
      values[id] = inputs[code + (kind === "output" ? model.variables.length : 0)];
    // What nothing uses has no axis.
    else if ((kind !== "test" && kind !== "floor") || model.axisOf.has(node))
      values[id] = compute(model, node, values, cellOf);
  }
  let magnitudes: Float64Array | undefined;
  const magnitudeOf = ({ id }: Node): number => {
    magnitudes ??= magnitudesOf(model.nodes, values);
    return magnitudes[id];
  };
  return { inputs, choice, values, magnitudeOf };
}

export const readIn = (model: KinkedModel, inputs: Float64Array, choice: Choice): Reading =>
  read(model, inputs, ({ index }) => choice[index]);

/** Through products and quotients too: a factor that cancels to 0 still carries its rounding. */
function magnitudesOf(nodes: readonly Node[], values: Float64Array): Float64Array {
  const sizes = values.map(Math.abs);
  for (const { id, kind, code, operands, weights, constant } of nodes) {
    if (kind === "sum") {
      sizes[id] = operands.reduce(
        (total, term, k) => total + Math.abs(weights[k]) * sizes[term.id],
        Math.abs(constant),
      );
    } else if (kind === "smooth" && (code === Op.multiply || code === Op.divide)) {
      const [a, b] = [operands[0].id, operands[1].id];
      const [first, second] = [Math.abs(values[a]), Math.abs(values[b])];
      sizes[id] = code === Op.divide ? sizes[a] / second : Math.max(sizes[a] * second, first * sizes[b]);
    }
  }
  return sizes;
}
