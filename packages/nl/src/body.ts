import { type Graph, type int, Op, quote } from "@stepbound/model/internal";
import { Expressions } from "./expressions.js";
import { type Letter, readCount, readFinite, readIndex, type Source } from "./source.js";
import { Suffixes } from "./suffixes.js";

/** What the header promises. */
export interface Sizes {
  readonly variableCount: int;
  readonly rowCount: int;
  readonly objectiveCount: int;
  readonly nonlinearRowCount: int;
  readonly sharedCount: int;
  readonly jacobianCount: int;
  readonly gradientCount: int;
}

interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Body {
  readonly graph: Graph;
  /** The node of each row, and then of the first objective. */
  readonly functions: Int32Array;
  readonly isMaximized: boolean;
  readonly variables: Bounds;
  readonly start: Float64Array;
  readonly rows: Bounds;
  readonly suffixes: Suffixes;
}

const ABSENT = -1;

function readBounds(source: Source, count: int): Bounds {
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
    source.endLine();
  }
  return { lower, upper };
}

function readStarts(source: Source, starts: Float64Array, what: string): void {
  const count = readCount(source);
  source.endLine();
  for (let k = 0; k < count; k++) {
    const index = readIndex(source, starts.length, what);
    starts[index] = readFinite(source);
    source.endLine();
  }
}

function skipColumnCounts(source: Source, variableCount: int): void {
  // There is one fewer than the variables, so Pyomo writes -1 for a model that has none.
  const count = variableCount === 0 ? source.integer() : readCount(source);
  source.endLine();
  for (let k = 0; k < count; k++) {
    source.integer();
    source.endLine();
  }
}

function refuseFunction(source: Source): void {
  for (let field = 0; field < 3; field++) source.integer();
  throw source.error(`the external function ${quote(source.word())} is not supported`);
}

/** Reads which row or objective a segment is for, and gives its place among the functions. */
function readFunction(source: Source, counts: Sizes, letter: Letter, seen: Int32Array): int {
  const isRow = letter === "C" || letter === "J";
  const index = readIndex(source, isRow ? counts.rowCount : counts.objectiveCount, isRow ? "constraint" : "objective");
  const f = isRow ? index : counts.rowCount + index;
  if (seen[f] !== ABSENT) throw source.error(`segment ${letter}${index} appears twice`);
  return f;
}

function lacking(source: Source, what: string): Error {
  return source.error(`the file ends without ${what}; it may be cut short`);
}

/** Reads the segments, in any order, and makes sure that all that the header promised was there. */
export function readBody(source: Source, counts: Sizes): Body {
  const { variableCount, rowCount, objectiveCount } = counts;
  const expressions = new Expressions(source, variableCount, counts.sharedCount);
  const { graph } = expressions;
  // Rows first, then objectives.
  const nonlinear = new Int32Array(rowCount + (objectiveCount > 0 ? objectiveCount : 1)).fill(ABSENT);
  const linear = nonlinear.slice();
  const start = new Float64Array(variableCount);
  const rowStarts = new Float64Array(rowCount);
  const none: Bounds = { lower: new Float64Array(0), upper: new Float64Array(0) };
  const suffixes = new Suffixes();
  let variables = none;
  let rows = none;
  let jacobianCount = 0;
  let gradientCount = 0;
  let isMaximized = false;
  while (!source.atEnd()) {
    const letter = source.letter();
    if (letter === "C" || letter === "O") {
      const f = readFunction(source, counts, letter, nonlinear);
      const sense = letter === "O" ? source.integer() : 0;
      if (sense !== 0 && sense !== 1) throw source.error(`an objective's sense is 0 or 1, not ${sense}`);
      if (f === rowCount) isMaximized = sense === 1;
      source.endLine();
      nonlinear[f] = expressions.read();
    } else if (letter === "J" || letter === "G") {
      const f = readFunction(source, counts, letter, linear);
      const count = readCount(source);
      source.endLine();
      linear[f] = expressions.readLinear(count);
      if (letter === "J") jacobianCount += count;
      else gradientCount += count;
    } else if (letter === "b" || letter === "r") {
      if ((letter === "b" ? variables : rows) !== none) throw source.error(`segment ${letter} appears twice`);
      if (letter === "b") variables = readBounds(source, variableCount);
      else rows = readBounds(source, rowCount);
    } else if (letter === "V") expressions.readShared();
    else if (letter === "x") readStarts(source, start, "variable");
    else if (letter === "d") readStarts(source, rowStarts, "constraint");
    else if (letter === "k") skipColumnCounts(source, variableCount);
    else if (letter === "S") suffixes.read(source, variableCount);
    else if (letter === "F") refuseFunction(source);
    else if (letter === "L") throw source.error("logical constraints are not supported");
    else throw source.error(`expected a segment, but found ${quote(letter)}`);
  }

  // A writer may leave out the C segments of all linear rows, but not of some.
  let needed = counts.nonlinearRowCount;
  for (let row = needed; row < rowCount; row++) if (nonlinear[row] !== ABSENT) needed = rowCount;
  for (let row = 0; row < needed; row++) if (nonlinear[row] === ABSENT) throw lacking(source, `segment C${row}`);
  for (let k = 0; k < objectiveCount; k++)
    if (nonlinear[rowCount + k] === ABSENT) throw lacking(source, `segment O${k}`);
  if (rows === none && rowCount > 0) throw lacking(source, "the constraints' bounds (segment r)");
  if (variables === none && variableCount > 0) throw lacking(source, "the variables' bounds (segment b)");
  if (jacobianCount < counts.jacobianCount)
    throw lacking(source, `${counts.jacobianCount - jacobianCount} of the constraints' coefficients`);
  if (gradientCount < counts.gradientCount)
    throw lacking(source, `${counts.gradientCount - gradientCount} of the objective's coefficients`);

  const zero = graph.literal(0);
  const functions = new Int32Array(rowCount + 1);
  for (let f = 0; f <= rowCount; f++) {
    const curved = nonlinear[f] === ABSENT ? zero : expressions.build(nonlinear[f]);
    if (linear[f] === ABSENT || linear[f] === zero) functions[f] = curved;
    else functions[f] = curved === zero ? linear[f] : graph.apply(Op.add, curved, linear[f]);
  }
  return { graph, functions, isMaximized, variables, start, rows, suffixes };
}
