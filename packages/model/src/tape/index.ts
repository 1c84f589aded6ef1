// The seam for packages that read models from files or derive things from their expressions.
export { describe, printable, quote } from "../names.js";
export { type Algebra, algebraOf, assemble, type Simulation } from "./algebra.js";
export type { Evaluator } from "./evaluator.js";
export { after, type Eventually, inTurn, isPending } from "./eventually.js";
export { Graph } from "./graph.js";
export { groupByKey, IntList } from "./int-list.js";
export { isCondition, isUnary, Op } from "./operations.js";
export { oncePerPoint } from "./point-cache.js";
export { cutIntoSegments, type Segments } from "./segments.js";
export { record, type Tape, varies } from "./tape.js";
