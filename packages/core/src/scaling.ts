import type { Problem } from "@stepbound/model";
import type { Point } from "./evaluator.js";
import type { Scale } from "./strategy.js";
import { forgetLargeSizes, typicalSizes } from "./typical-sizes.js";

/** A size is kept until it is off by this factor, so that the scale settles and merit can be compared across steps. */
const HYSTERESIS = 4;

/** Powers of two scale without rounding. */
function revised(size: number, wanted: number): number {
  if (!(wanted > 0 && wanted < Infinity)) return size || 1;
  if (wanted < size * HYSTERESIS && wanted > size / HYSTERESIS) return size;
  return 2 ** Math.max(-900, Math.round(Math.log2(wanted)));
}

/**
 * Marks each linear variable that is in one row alone, such as a slack or the variable that holds the objective. It only
 * makes up the difference there, so it takes its size from the row's other terms.
 */
function findSlacks({ variables, sparsity }: Problem): Uint8Array {
  const appearances = new Int32Array(variables.lower.length);
  for (const j of sparsity.columns) appearances[j]++;
  return variables.linear.map((linear, j) => (linear && appearances[j] === 1 ? 1 : 0));
}

/**
 * Follows the iterates with a scale in which variables are of order one, and so is the largest slope of the objective
 * and of each row. It gives the same object until something changes.
 */
export function automaticScale(problem: Problem, firstSizes?: Float64Array): (point: Point) => Scale {
  const { starts, columns } = problem.sparsity;
  const { lower, upper } = problem.variables;
  const typical = new Float64Array(lower.length);
  const isSlack = findSlacks(problem);
  const rowCount = problem.rows.lower.length;
  let scale: Scale = {
    variables: new Float64Array(typical.length),
    rows: new Float64Array(rowCount),
    objective: 0,
  };
  let points = 0;

  function sizeOfRow(i: number, { x, rows, jacobian }: Point, units: Float64Array): number {
    let size = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = columns[k];
      // A slack counts only as far as keeps a row of small slopes from holding it back.
      const unit = isSlack[j] ? Math.max(Math.min(typical[j], 1), 1e-2 * Math.abs(x[j])) : Infinity;
      if (lower[j] < upper[j]) size = Math.max(size, Math.abs(jacobian[k]) * Math.min(unit, units[j]));
    }
    const violation = Math.max(problem.rows.lower[i] - rows[i], rows[i] - problem.rows.upper[i], 0);
    // A violated row whose slopes vanish must not gain weight without end.
    return Math.max(
      size || scale.rows[i] || Math.max(violation, Math.abs(rows[i])),
      Math.min(scale.rows[i], violation),
    );
  }

  return (point) => {
    // Sizes change most in the first steps and must settle in the end, so they are revised at points 4, 8, 16…
    points++;
    if (points === 1) typical.set(firstSizes ?? typicalSizes(problem, point));
    else if (points > 2 && (points & (points - 1)) === 0) forgetLargeSizes(problem, point, typical);
    const variables = new Float64Array(typical.length);
    for (let j = 0; j < variables.length; j++) {
      const wanted = Math.max(typical[j], Math.abs(point.x[j]));
      variables[j] = revised(scale.variables[j], Math.min(wanted, upper[j] - lower[j] || wanted));
    }

    let hasChanged = false;
    const rows = new Float64Array(rowCount);
    for (let i = 0; i < rows.length; i++) {
      rows[i] = revised(scale.rows[i], sizeOfRow(i, point, variables));
      hasChanged ||= rows[i] !== scale.rows[i];
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = columns[k];
        if (!isSlack[j]) continue;
        variables[j] = revised(
          scale.variables[j],
          Math.min(rows[i] / Math.abs(point.jacobian[k]), upper[j] - lower[j]),
        );
      }
    }

    let steepest = 0;
    for (let j = 0; j < variables.length; j++) {
      hasChanged ||= variables[j] !== scale.variables[j];
      if (lower[j] < upper[j]) steepest = Math.max(steepest, Math.abs(point.gradient[j]) * variables[j]);
    }
    const objective = revised(scale.objective, steepest);
    if (hasChanged || objective !== scale.objective) scale = { variables, rows, objective };
    return scale;
  };
}
