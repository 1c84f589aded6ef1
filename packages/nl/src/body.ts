import { Op, quote } from "@stepbound/model/internal";
import { Expressions } from "./expressions.js";
import type { Counts } from "./header.js";
import { readCount, readFinite, readIndex, type Source } from "./source.js";

interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Body {
  readonly graph: Expressions["graph"];
  /** The node of each row, and then of the first objective. */
  readonly functions: Int32Array;
  readonly isMaximized: boolean;
  readonly variables: Bounds & { readonly start: Float64Array };
  readonly rows: Bounds;
}

const ABSENT = -1;
const SOS_SUFFIXES = ["sosno", "ref", "sos", "sosref"];
/** In a suffix's kind, the flag for values that are not whole. */
const REAL_SUFFIX = 4;

function readBounds(source: Source, count: number): Bounds {
  const lower = new Float64Array(count).fill(-Infinity);
  const upper = new Float64Array(count).fill(Infinity);
  source.endLine();
  for (let k = 0; k < count; k++) {
    const code = source.letter();
    if (code === "5") throw source.error("complementarity constraints are not supported");
    if (code < "0" || code > "4") throw source.error(`expected a kind of bound from 0 to 4, but found ${quote(code)}`);
    if (code === "0" || code === "2" || code === "4") lower[k] = source.real();
    if (code === "0" || code === "1") upper[k] = source.real();
    if (code === "4") upper[k] = lower[k];
    if (lower[k] > upper[k]) throw source.error(`the lower bound ${lower[k]} is above the upper bound ${upper[k]}`);
    if (lower[k] === Infinity || upper[k] === -Infinity) throw source.error("no number lies within these bounds");
    source.endLine();
  }
  return { lower, upper };
}

function readStarts(source: Source, starts: Float64Array, what: string): void {
  const count = readCount(source);
  source.endLine();
  for (let k = 0; k < count; k++) {
    starts[readIndex(source, starts.length, what)] = readFinite(source);
    source.endLine();
  }
}

/** Suffixes are hints that can be passed over, except those that change the problem. */
function skipSuffix(source: Source): void {
  const kind = source.integer();
  const count = readCount(source);
  const name = source.word();
  if (count > 0 && SOS_SUFFIXES.includes(name))
    throw source.error(`SOS constraints (suffix ${quote(name)}) are not supported`);
  source.endLine();
  for (let k = 0; k < count; k++) {
    source.integer();
    if (kind & REAL_SUFFIX) source.real();
    else source.integer();
    source.endLine();
  }
}

function skipColumnCounts(source: Source): void {
  const count = readCount(source);
  source.endLine();
  for (let k = 0; k < count; k++) {
    source.integer();
    source.endLine();
  }
}

function refuseFunction(source: Source): never {
  for (let field = 0; field < 3; field++) source.integer();
  throw source.error(`the external function ${quote(source.word())} is not supported`);
}

/** Reads the segments, in any order, and makes sure that all that the header promised was there. */
export function readBody(source: Source, counts: Counts): Body {
  const { variableCount, rowCount, objectiveCount } = counts;
  const expressions = new Expressions(source, variableCount, counts.sharedCount);
  const { graph } = expressions;
  // Rows first, then objectives.
  const nonlinear = new Int32Array(rowCount + Math.max(1, objectiveCount)).fill(ABSENT);
  const linear = nonlinear.slice();
  const start = new Float64Array(variableCount);
  const rowStarts = new Float64Array(rowCount);
  const coefficients = { J: 0, G: 0 };
  const bounds: { b?: Bounds; r?: Bounds } = {};
  let isMaximized = false;

  const readFunction = (letter: string, seen: Int32Array): number => {
    const isRow = letter === "C" || letter === "J";
    const index = isRow ? readIndex(source, rowCount, "constraint") : readIndex(source, objectiveCount, "objective");
    const f = isRow ? index : rowCount + index;
    if (seen[f] !== ABSENT) throw source.error(`segment ${letter}${index} appears twice`);
    return f;
  };
  while (!source.atEnd()) {
    const letter = source.letter();
    if (letter === "C" || letter === "O") {
      const f = readFunction(letter, nonlinear);
      const sense = letter === "O" ? source.integer() : 0;
      if (sense !== 0 && sense !== 1) throw source.error(`an objective's sense is 0 or 1, not ${sense}`);
      if (f === rowCount) isMaximized = sense === 1;
      source.endLine();
      nonlinear[f] = expressions.read();
    } else if (letter === "J" || letter === "G") {
      const f = readFunction(letter, linear);
      const count = readCount(source);
      source.endLine();
      linear[f] = expressions.readLinear(count);
      coefficients[letter] += count;
    } else if (letter === "b" || letter === "r") {
      if (bounds[letter]) throw source.error(`segment ${letter} appears twice`);
      bounds[letter] = readBounds(source, letter === "b" ? variableCount : rowCount);
    } else if (letter === "V") expressions.readShared();
    else if (letter === "x") readStarts(source, start, "variable");
    else if (letter === "d") readStarts(source, rowStarts, "constraint");
    else if (letter === "k") skipColumnCounts(source);
    else if (letter === "S") skipSuffix(source);
    else if (letter === "F") refuseFunction(source);
    else if (letter === "L") throw source.error("logical constraints are not supported");
    else throw source.error(`expected a segment, but found ${quote(letter)}`);
  }

  const lacking = (what: string) => source.error(`the file ends without ${what}; it may be cut short`);
  // A writer may leave out the C segments of all linear rows, but not of some.
  const hasLinearParts = nonlinear.subarray(counts.nonlinearRowCount, rowCount).some((handle) => handle !== ABSENT);
  const missingRow = nonlinear.subarray(0, hasLinearParts ? rowCount : counts.nonlinearRowCount).indexOf(ABSENT);
  if (missingRow >= 0) throw lacking(`segment C${missingRow}`);
  const missingObjective = nonlinear.subarray(rowCount, rowCount + objectiveCount).indexOf(ABSENT);
  if (missingObjective >= 0) throw lacking(`segment O${missingObjective}`);
  if (!bounds.r && rowCount > 0) throw lacking("the constraints' bounds (segment r)");
  if (!bounds.b && variableCount > 0) throw lacking("the variables' bounds (segment b)");
  if (coefficients.J < counts.jacobianCount)
    throw lacking(`${counts.jacobianCount - coefficients.J} of the constraints' coefficients`);
  if (coefficients.G < counts.gradientCount)
    throw lacking(`${counts.gradientCount - coefficients.G} of the objective's coefficients`);

  const zero = graph.literal(0);
  const functions = nonlinear.subarray(0, rowCount + 1).map((handle, f) => {
    const curved = handle === ABSENT ? zero : expressions.build(handle);
    if (linear[f] === ABSENT || linear[f] === zero) return curved;
    return curved === zero ? linear[f] : graph.apply(Op.add, curved, linear[f]);
  });
  const none = { lower: new Float64Array(0), upper: new Float64Array(0) };
  return { graph, functions, isMaximized, variables: { ...(bounds.b ?? none), start }, rows: bounds.r ?? none };
}
