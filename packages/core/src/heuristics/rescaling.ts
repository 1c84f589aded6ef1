// The loop's scale comes from the start, and may hide what the verification sees: a row whose terms have become tiny, or
// a gentle gradient over a long range. The variables concerned then get sizes in which it shows.

import type { Iterate } from "../iterate.js";
import { project } from "../restoration/projection.js";
import { admit, type Session } from "../session.js";
import { roomDownhill } from "../termination/kkt-residual.js";
import { rowsAtZero } from "../termination/rows-at-zero.js";

/** A size that is off by this factor is wrong. */
const FAR_OFF = 1e3;

/** Lets the scale follow each variable that dwarfs the terms of a violated row. Says whether there was one. */
async function shrinkToViolatedRows({ problem, evaluator, scaling }: Session, iterate: Iterate): Promise<boolean> {
  const { point, scale, allowances } = iterate;
  const { rows, sparsity } = problem;
  const violationOf = (values: Float64Array, i: number): number =>
    Math.max(rows.lower[i] - values[i], values[i] - rows.upper[i]);
  const dwarfing = new Map<number, [j: number, size: number][]>();
  for (let i = 0; i < allowances.length; i++) {
    if (violationOf(point.rows, i) <= allowances[i]) continue;
    const columns = [...sparsity.columns.subarray(sparsity.starts[i], sparsity.starts[i + 1])];
    const slopes = point.jacobian.slice(sparsity.starts[i], sparsity.starts[i + 1]).map(Math.abs);
    const size = columns.reduce(
      (most, j, k) => Math.max(most, slopes[k] * Math.abs(point.x[j])),
      violationOf(point.rows, i),
    );
    const sizes = columns.flatMap((j, k): [number, number][] =>
      slopes[k] * scale.variables[j] > FAR_OFF * size ? [[j, Math.abs(point.x[j]) || size / slopes[k]]] : [],
    );
    if (sizes.length > 0) dwarfing.set(i, sizes);
  }
  if (dwarfing.size === 0) return false;
  // A row that holds at 0 may have nothing in it but residue, which is no size to go by.
  const atZero = await rowsAtZero(problem, evaluator, point, [...dwarfing.keys()]);
  const sizes = [...dwarfing].flatMap(([i, ofRow]) => (violationOf(atZero, i) > 0 ? ofRow : []));
  return sizes.map(([j, size]) => scaling.follow(j, size)).includes(true);
}

/** From a point whose violation the scale may hide: the point without it, or the same point in a scale that shows it. */
export async function exposeViolation(session: Session, iterate: Iterate): Promise<Iterate | undefined> {
  const clean = iterate.error <= iterate.tolerances.feasibilityTolerance && (await project(session, iterate));
  if (clean) return clean;
  return (await shrinkToViolatedRows(session, iterate)) ? admit(session, iterate.point) : undefined;
}

/**
 * For a feasible point that fails the KKT test. A nonlinear variable that its scale dwarfs gets the size of its value.
 * One that fails, and is linear or 0, gets that of the way it has to go. Says whether any size changed.
 */
export function resizeToResiduals({ problem, scaling }: Session, iterate: Iterate): boolean {
  const { point, scale, stationarity, tolerances } = iterate;
  let hasChanged = false;
  stationarity?.residuals.forEach((residual, j) => {
    const fails = stationarity.errors[j] > tolerances.optimalityTolerance;
    const value = Math.abs(point.x[j]);
    if (problem.variables.linear[j]) {
      const way = Math.min(roomDownhill(problem, j, point.x[j], residual), scale.objective / Math.abs(residual));
      if (fails && way > FAR_OFF * scale.variables[j]) hasChanged = scaling.enlarge(j, way) || hasChanged;
    } else if (value === 0) {
      const way = Math.abs(point.objective / residual);
      if (fails && way > 0 && FAR_OFF * way < scale.variables[j]) hasChanged = scaling.follow(j, way) || hasChanged;
    } else if ((fails || point.gradient[j] !== 0) && FAR_OFF * value < scale.variables[j]) {
      hasChanged = scaling.follow(j, value) || hasChanged;
    }
  });
  return hasChanged;
}
