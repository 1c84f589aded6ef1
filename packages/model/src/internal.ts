// For Stepbound's own packages, which read models from files or derive things from their expressions. It is not public
// API, and may change in any release: they depend on this package at exactly their own version.
export { overlay } from "./adjust.js";
export { valuesIn } from "./builder/model.js";
export { mapTree, type Tree } from "./builder/tree.js";
export { diagonalEntry } from "./diagonal.js";
export { checkBounds } from "./limits.js";
export { describe, isRecord, printable, quote, suggestion } from "./messages.js";
export { precisionOf, type StatedPrecision, statedError } from "./precision.js";
export { type Algebra, algebraOf, assemble } from "./tape/algebra.js";
export { type Domain, findDomains } from "./tape/domains.js";
export { erfSlope } from "./tape/erf.js";
export type { Evaluator } from "./tape/evaluator.js";
export { after, type Eventually, inTurn, isPending } from "./tape/eventually.js";
export { Graph, Leaf } from "./tape/graph.js";
export { groupByKey, IntList, type int } from "./tape/int-list.js";
export { interpolate } from "./tape/interpolation.js";
export { Kernel, tapeFrom } from "./tape/kernel.js";
export { isCondition, isUnary, Op, operate } from "./tape/operations.js";
export { oncePerPoint } from "./tape/point-cache.js";
export { type Quadratic, quadraticTerms } from "./tape/quadratic.js";
export { findRanges, type Ranges, rangeOf } from "./tape/ranges.js";
export { record } from "./tape/record.js";
export { cutIntoSegments, type Segments } from "./tape/segments.js";
export type { Simulation } from "./tape/simulation.js";
export { sizeOf, type Tape, varies } from "./tape/tape.js";
export { vouchFor } from "./validate.js";
