import { type Groups, groupByKey, IntList } from "./int-list.js";
import { type Tape, varies } from "./tape.js";

/**
 * A tape cut into pieces that each have one sparse gradient. A segment is a root and the nodes that only it uses; a
 * node that several segments use is the root of another. Inputs come first, then roots in tape order, then functions,
 * so a segment uses only earlier ones.
 */
export interface Segments {
  /** The segment that each node belongs to, or -1. */
  readonly owner: Int32Array;
  /** The root node of each segment that is not a function. */
  readonly roots: Int32Array;
  /** The operations of each segment, counted from the tape's `firstVarying`. */
  readonly operations: Groups;
  /** The inputs that each segment depends on, as compressed rows. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
}

const UNUSED = -1;

/** Names each owner by its root node, and function `f` by `nodeCount + f`. */
function findOwners(tape: Tape, wanted: Uint8Array | "functions"): Int32Array {
  const { left, right, termStarts, termNodes, firstVarying } = tape;
  const owner = new Int32Array(left.length).fill(UNUSED);
  const claim = (node: number, user: number): void => {
    if (node >= firstVarying) owner[node] = owner[node] === UNUSED || owner[node] === user ? user : node;
  };
  if (wanted === "functions") {
    for (let f = 0; f + 1 < termStarts.length; f++) {
      for (let term = termStarts[f]; term < termStarts[f + 1]; term++) claim(termNodes[term], left.length + f);
    }
  }
  for (let node = left.length - 1; node >= firstVarying; node--) {
    if (wanted !== "functions" && wanted[node]) owner[node] = node;
    if (owner[node] === UNUSED) continue;
    claim(left[node], owner[node]);
    claim(right[node], owner[node]);
  }
  for (let input = 0; input < tape.inputCount; input++) owner[input] = input;
  return owner;
}

/**
 * Cuts the tape so that each function, or each flagged node, has a segment. Gives up if their gradients would take
 * more than `limit` steps to assemble.
 */
export function cutIntoSegments(tape: Tape, wanted: Uint8Array | "functions", limit: number): Segments | undefined {
  const { left, right, termStarts, termNodes, inputCount, firstVarying } = tape;
  const owner = findOwners(tape, wanted);
  const roots = new IntList();
  const numbers = new Int32Array(owner.length);
  for (let node = 0; node < owner.length; node++) {
    if (owner[node] !== node) continue;
    numbers[node] = roots.length;
    roots.push(node);
  }
  for (let node = firstVarying; node < owner.length; node++) {
    const root = owner[node];
    if (root !== UNUSED) owner[node] = root < owner.length ? numbers[root] : roots.length + root - owner.length;
  }

  const count = roots.length + (wanted === "functions" ? termStarts.length - 1 : 0);
  const operations = groupByKey(owner.subarray(firstVarying), count);
  const starts = new Int32Array(count + 1);
  const columns = new IntList();
  const lastUser = new Int32Array(count).fill(UNUSED);
  let steps = 0;
  const include = (node: number, segment: number): void => {
    const used = owner[node];
    if (!varies(tape, node) || used === segment || lastUser[used] === segment) return;
    steps += starts[used + 1] - starts[used];
    for (let entry = starts[used]; entry < starts[used + 1]; entry++) {
      const input = columns.items[entry];
      if (lastUser[input] !== segment) columns.push(input);
      lastUser[input] = segment;
    }
    lastUser[used] = segment;
  };
  for (let segment = 0; segment < count; segment++) {
    if (segment < inputCount) columns.push(segment);
    for (let k = operations.starts[segment]; k < operations.starts[segment + 1]; k++) {
      include(left[firstVarying + operations.members[k]], segment);
      include(right[firstVarying + operations.members[k]], segment);
    }
    const f = segment - roots.length;
    if (f >= 0) for (let term = termStarts[f]; term < termStarts[f + 1]; term++) include(termNodes[term], segment);
    if (steps > limit) return undefined;
    columns.sortFrom(starts[segment]);
    starts[segment + 1] = columns.length;
  }
  return { owner, roots: roots.toArray(), operations, starts, columns: columns.toArray() };
}
