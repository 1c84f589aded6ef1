import type { KinkedModel } from "./analysis.js";
import type { Axis } from "./axes.js";
import { type Reading, read } from "./values.js";

/** Of the terms of an expression, the share that a solver's last step may leave in it. */
const RESIDUE = 1e-9;
/** An open end is kept by this many tolerances, so that no constraint can be stretched to get past it. */
const CLEARANCE = 10;

/** How near a breakpoint an argument is when it counts as on it. */
function toleranceOf(axis: Axis, at: Reading, tolerance: number): number {
  return tolerance * axis.unit + RESIDUE * (at.magnitudeOf(axis.argument) || 0);
}

export const clearanceOf = (axis: Axis, at: Reading, tolerance: number): number =>
  CLEARANCE * toleranceOf(axis, at, tolerance);

/** The cells of an axis that meet at a point, from `first` to `last`. */
export interface Border {
  readonly axis: Axis;
  readonly first: number;
  readonly last: number;
}

/** The axes on which the point is at an end of its cell. */
export function bordersAt(model: KinkedModel, at: Reading, tolerance: number): Border[] {
  return model.axes.flatMap((axis) => {
    const value = at.values[axis.argument.id];
    const near = toleranceOf(axis, at, tolerance);
    const own = at.choice[axis.index];
    // Between two cells there is at most one that is a single point.
    const reach = axis.isLattice ? 1 : 2;
    let [first, last] = [own, own];
    while (first > Math.max(axis.first, own - reach) && value <= axis.cell(first).lower + near) first--;
    while (last < Math.min(axis.last, own + reach) && value >= axis.cell(last).upper - near) last++;
    return first < last ? [{ axis, first, last }] : [];
  });
}

/** The same point read with other cells on some axes. Where that makes an argument jump, its axis follows. */
export function withCells(
  model: KinkedModel,
  at: Reading,
  cells: ReadonlyMap<Axis, number>,
  tolerance: number,
): Reading {
  return read(model, at.inputs, (axis, value) => {
    const hasJumped = Math.abs(value - at.values[axis.argument.id]) > toleranceOf(axis, at, tolerance);
    return hasJumped ? axis.locate(value) : (cells.get(axis) ?? at.choice[axis.index]);
  });
}

/** How far apart two values of function `f` may be and count as one. */
function allowanceOf(model: KinkedModel, f: number, at: Reading, tolerance: number): number {
  const node = model.functions[f];
  const magnitude = at.magnitudeOf(node);
  const varying = magnitude - Math.abs(node.constant);
  return tolerance * Math.min(1, magnitude) + RESIDUE * varying + 16 * Number.EPSILON * magnitude;
}

/** The rows, and then the objective. */
export const functionValues = (model: KinkedModel, { values }: Reading): Float64Array =>
  Float64Array.from(model.functions, ({ id }) => values[id]);

/** Whether the functions have the values `others` at `at`. */
export function agrees(model: KinkedModel, at: Reading, others: Float64Array, tolerance: number): boolean {
  return model.functions.every(
    ({ id }, f) => Math.abs(at.values[id] - others[f]) <= allowanceOf(model, f, at, tolerance),
  );
}

/** Whether going from a feasible `at` to `beside` is a jump to a worse objective or out of a constraint. */
export function jumpsToWorse(model: KinkedModel, at: Reading, beside: Reading, tolerance: number): boolean {
  const { rows, sense } = model.problem;
  return model.functions.some(({ id }, f) => {
    const [from, to] = [at.values[id], beside.values[id]];
    const loss =
      f < rows.names.length
        ? Math.max(Math.min(rows.lower[f], from) - to, to - Math.max(rows.upper[f], from))
        : (sense === "minimize" ? 1 : -1) * (to - from);
    return loss > CLEARANCE * allowanceOf(model, f, at, tolerance);
  });
}
