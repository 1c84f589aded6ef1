import type { Problem } from "@stepbound/model";
import type { Point } from "./evaluator.js";
import type { Scale } from "./strategy.js";
import { forgetLargeSizes, learnTypicalSizes } from "./typical-sizes.js";

/** A size is kept until it is off by this factor, so that the scale settles and merit can be compared across steps. */
const HYSTERESIS = 4;

/** Powers of two scale without rounding. */
function revised(size: number, wanted: number): number {
  if (!(wanted > 0 && wanted < Infinity)) return size || 1;
  if (wanted < size * HYSTERESIS && wanted > size / HYSTERESIS) return size;
  return 2 ** Math.max(-900, Math.round(Math.log2(wanted)));
}

/**
 * Follows the iterates with a scale in which variables are of order one, and so is the largest slope of the objective
 * and of each row. It gives the same object until something changes.
 */
export function automaticScale(problem: Problem): (point: Point) => Scale {
  const { starts, columns } = problem.sparsity;
  const { lower, upper } = problem.variables;
  const typical = new Float64Array(lower.length);
  let scale: Scale = {
    variables: new Float64Array(lower.length),
    rows: new Float64Array(problem.rows.lower.length),
    objective: 0,
  };

  return (point) => {
    if (scale.objective > 0) forgetLargeSizes(problem, point, typical, scale.variables);
    learnTypicalSizes(problem, point, typical);
    let changed = false;

    const variables = new Float64Array(lower.length);
    let steepest = 0;
    for (let j = 0; j < variables.length; j++) {
      const wanted = Math.max(typical[j] || 1, Math.abs(point.x[j]));
      variables[j] = revised(scale.variables[j], Math.min(wanted, upper[j] - lower[j] || wanted));
      changed ||= variables[j] !== scale.variables[j];
      if (lower[j] < upper[j]) steepest = Math.max(steepest, Math.abs(point.gradient[j]) * variables[j]);
    }

    const rows = new Float64Array(scale.rows.length);
    for (let i = 0; i < rows.length; i++) {
      // A violated row whose slopes vanish must not gain weight without end.
      const violation = Math.max(problem.rows.lower[i] - point.rows[i], point.rows[i] - problem.rows.upper[i], 0);
      let wanted = 0;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = columns[k];
        if (lower[j] < upper[j]) wanted = Math.max(wanted, Math.abs(point.jacobian[k]) * variables[j]);
      }
      if (wanted === 0) wanted = scale.rows[i] || Math.max(violation, Math.abs(point.rows[i]));
      rows[i] = revised(scale.rows[i], Math.max(wanted, Math.min(scale.rows[i], violation)));
      changed ||= rows[i] !== scale.rows[i];
    }

    const objective = revised(scale.objective, steepest);
    if (changed || objective !== scale.objective) scale = { variables, rows, objective };
    return scale;
  };
}
