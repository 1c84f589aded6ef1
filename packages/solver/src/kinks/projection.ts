// A solve ends on a border only to within rounding, and at a jump the other side has another value. Cyclic projection
// (Kaczmarz, 1937) moves the last digits of the point to the piece's side. For each argument g that is outside its cell,
//
//   x ← x + (t − g(x)) · ∇g / ‖∇g‖²,
//
// where t is the nearest value that lies a small depth inside the cell.

import { agrees, type KinkedModel, type Reading, type Rewriting, readIn } from "@stepbound/reformulate";
import type { Budget } from "./budget.js";
import { ownValues } from "./postsolve.js";

/** How far inside a cell to go, relative to the terms of its argument. */
const DEPTHS = [0, 1e-15, 1e-14, 1e-12, 1e-10];
const SWEEPS = 4;

/** Whether the user's problem has the piece's values at the point. */
export const isInPiece = (model: KinkedModel, at: Reading, tolerance: number): boolean =>
  agrees(model, at, ownValues(model, at), tolerance);

/** The point moved into the piece, unless every depth fails. */
export async function projectIntoPiece(
  model: KinkedModel,
  piece: Rewriting,
  from: Reading,
  budget: Budget,
): Promise<Reading | undefined> {
  const { sparsity } = piece.problem;
  const hasRows = piece.regions.some(({ of }) => of === "rows");
  const tangent = hasRows ? await budget.tangent(piece, piece.pointFor(from)) : undefined;
  const jacobian = tangent?.jacobian ?? new Float64Array(sparsity.columns.length);
  const gradients = piece.regions.map(({ of, index, scale }): [column: number, partial: number][] => {
    if (of === "variables") return [[index, scale]];
    const first = sparsity.starts[index];
    return Array.from(sparsity.columns.subarray(first, sparsity.starts[index + 1]), (j, k) => [j, jacobian[first + k]]);
  });

  const { lower, upper } = model.problem.variables;
  let at = from;
  for (const depth of DEPTHS.flatMap((each) => new Array<number>(SWEEPS).fill(each))) {
    const x = at.inputs.slice(0, lower.length);
    piece.regions.forEach(({ axis, cell }, k) => {
      const value = at.values[axis.argument.id];
      const size = Math.max(at.magnitudeOf(axis.argument), axis.unit);
      const inset = Math.min(depth * size, (cell.upper - cell.lower) / 2);
      const shortfall = Math.min(Math.max(value, cell.lower + inset), cell.upper - inset) - value;
      const free = gradients[k].filter(([j, partial]) => (partial * shortfall > 0 ? x[j] < upper[j] : x[j] > lower[j]));
      const norm = free.reduce((total, [, partial]) => total + partial * partial, 0);
      if (norm > 0 && norm < Infinity) for (const [j, partial] of free) x[j] += (shortfall * partial) / norm;
    });
    at = readIn(model, (await budget.read(model, x)).inputs, from.choice);
    if (isInPiece(model, at, budget.tolerance)) return at;
  }
  return undefined;
}
