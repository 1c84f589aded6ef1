import { type Graph, Leaf, ONE } from "./graph.js";
import { IntList } from "./int-list.js";
import { Op } from "./operations.js";

/**
 * A model's expressions in flat arrays, evaluated by one loop. Nodes come in this order: variables, simulators'
 * outputs, parameters, literals, operations on constants, and operations that vary. Operands precede their use.
 *
 * The functions are the rows and then the objective. Each is a sum of terms: a constant weight times a node.
 */
export interface Tape {
  readonly variableCount: number;
  /** Variables and simulators' outputs. */
  readonly inputCount: number;
  readonly parameterCount: number;
  readonly literals: Float64Array;
  readonly firstVarying: number;
  /** These three have an entry for every node, and 0 for the leaves. A unary operation's `right` is a constant. */
  readonly ops: Uint8Array;
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly termStarts: Int32Array;
  readonly termWeights: Int32Array;
  readonly termNodes: Int32Array;
}

export const varies = (tape: Tape, node: number): boolean => node < tape.inputCount || node >= tape.firstVarying;

export const firstOperation = (tape: Tape): number => tape.inputCount + tape.parameterCount + tape.literals.length;

/** Opens the sums and constant factors at the top of each function. Shared nodes stay whole, to be computed once. */
function splitIntoTerms(graph: Graph, functions: ArrayLike<number>) {
  const uses = graph.countUses(functions);
  const starts = new Int32Array(functions.length + 1);
  const weights = new IntList();
  const nodes = new IntList();
  const pending: number[] = [];
  for (let index = 0; index < functions.length; index++) {
    pending.push(ONE, functions[index]);
    while (pending.length > 0) {
      const node = pending.pop() as number;
      const weight = pending.pop() as number;
      const varying = graph.varies.items;
      const op = uses[node] === 1 && varying[node] ? graph.ops.items[node] : undefined;
      const left = graph.left.items[node];
      const right = graph.right.items[node];
      if (op === Op.add) pending.push(weight, right, weight, left);
      else if (op === Op.subtract) pending.push(graph.apply(Op.negate, weight), right, weight, left);
      else if (op === Op.negate) pending.push(graph.apply(Op.negate, weight), left);
      else if (op === Op.multiply && !varying[left]) pending.push(graph.apply(op, weight, left), right);
      else if ((op === Op.multiply || op === Op.divide) && !varying[right]) {
        pending.push(graph.apply(op, weight, right), left);
      } else if (graph.literalAt(node) !== 0) {
        weights.push(weight);
        nodes.push(node);
      }
    }
    starts[index + 1] = nodes.length;
  }
  return { starts, weights: weights.toArray(), nodes: nodes.toArray() };
}

export interface Recording {
  readonly variableCount: number;
  readonly outputCount?: number;
  readonly parameterCount?: number;
  /** The graph's node for each row, and then for the objective. */
  readonly functions: ArrayLike<number>;
  /** Other nodes whose values are wanted, such as bounds that follow parameters. */
  readonly kept?: readonly number[];
}

/** Lays out what the functions need of a graph. `places` gives the tape's node for each node of the graph in use. */
export function record(graph: Graph, recording: Recording): { tape: Tape; places: Int32Array } {
  const { variableCount, outputCount = 0, parameterCount = 0, functions, kept = [] } = recording;
  const terms = splitIntoTerms(graph, functions);
  const uses = graph.countUses(terms.weights, terms.nodes, kept);
  const [kinds, lefts, rights, varying] = [graph.ops.items, graph.left.items, graph.right.items, graph.varies.items];
  const inputCount = variableCount + outputCount;
  const places = new Int32Array(uses.length);
  const literals: number[] = [];
  let constantCount = 0;
  let varyingCount = 0;
  for (let node = 0; node < uses.length; node++) {
    if (uses[node] === 0) continue;
    const index = lefts[node];
    if (kinds[node] === Leaf.variable) places[node] = index;
    else if (kinds[node] === Leaf.output) places[node] = variableCount + index;
    else if (kinds[node] === Leaf.parameter) places[node] = inputCount + index;
    else if (kinds[node] === Leaf.literal) {
      places[node] = inputCount + parameterCount + literals.push(graph.literals[index]) - 1;
    } else places[node] = varying[node] ? varyingCount++ : constantCount++;
  }

  const firstConstant = inputCount + parameterCount + literals.length;
  const firstVarying = firstConstant + constantCount;
  const ops = new Uint8Array(firstVarying + varyingCount);
  const left = new Int32Array(ops.length);
  const right = new Int32Array(ops.length);
  for (let node = 0; node < uses.length; node++) {
    if (uses[node] === 0 || kinds[node] < 0) continue;
    places[node] += varying[node] ? firstVarying : firstConstant;
    ops[places[node]] = kinds[node];
    left[places[node]] = places[lefts[node]];
    right[places[node]] = places[rights[node]];
  }
  const { starts: termStarts, weights: termWeights, nodes: termNodes } = terms;
  for (let term = 0; term < termNodes.length; term++) {
    termWeights[term] = places[termWeights[term]];
    termNodes[term] = places[termNodes[term]];
  }
  const sizes = { variableCount, inputCount, parameterCount, firstVarying };
  const tape = {
    ...sizes,
    literals: Float64Array.from(literals),
    ops,
    left,
    right,
    termStarts,
    termWeights,
    termNodes,
  };
  return { tape, places };
}
