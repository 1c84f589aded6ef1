import type { Problem } from "@stepbound/model";
import type { Point } from "./evaluator.js";
import type { Scale } from "./strategy.js";
import { reviseTypicalSizes, slackEntries } from "./typical-sizes.js";

const P = (name: string, value: number): number =>
  Number((globalThis as { TUNE?: Record<string, string> }).TUNE?.[name] ?? value);
/** A size is kept until it is off by this factor, so that the scale settles and merit can be compared across steps. */
const HYSTERESIS = 4;

/** Powers of two scale without rounding. */
function revised(size: number, wanted: number): number {
  if (!(wanted > 0 && wanted < Infinity)) return size || 1;
  if (wanted < size * HYSTERESIS && wanted > size / HYSTERESIS) return size;
  return 2 ** Math.max(-900, Math.round(Math.log2(wanted)));
}

/** Over a shorter scaled step, a change in slope may be the noise of finite differences. */
const SHORTEST_STEP = 1e-5;

/** Notes how fast each row's slopes changed over the last step, per scaled unit. */
function measureBends(
  { sparsity, rows }: Problem,
  from: Point,
  to: Point,
  units: Float64Array,
  bends: Float64Array,
): void {
  for (let i = 0; i < bends.length; i++) {
    if (rows.linear[i]) continue;
    let step = 0;
    let change = 0;
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) {
      const j = sparsity.columns[k];
      step = Math.max(step, Math.abs(to.x[j] - from.x[j]) / units[j]);
      change = Math.max(change, Math.abs(to.jacobian[k] - from.jacobian[k]) * units[j]);
    }
    if (step > SHORTEST_STEP) bends[i] = change / step;
  }
}

/**
 * Follows the iterates with a scale in which variables are of order one, and so is the largest slope of the objective
 * and of each row. It gives the same object until something changes.
 */
export function automaticScale(problem: Problem): (point: Point) => Scale {
  const { starts, columns } = problem.sparsity;
  const { lower, upper } = problem.variables;
  const typical = new Float64Array(lower.length);
  const slacks = slackEntries(problem);
  const bends = new Float64Array(problem.rows.lower.length);
  let last: Point | undefined;
  let points = 0;
  let scale: Scale = {
    variables: new Float64Array(lower.length),
    rows: new Float64Array(problem.rows.lower.length),
    objective: 0,
  };

  return (point) => {
    // Sizes change most in the first steps, and the scale must settle in the end.
    points++;
    if ((points & (points - 1)) === 0) reviseTypicalSizes(problem, point, typical);
    let changed = false;

    const variables = new Float64Array(lower.length);
    for (let j = 0; j < variables.length; j++) {
      const wanted = Math.max(typical[j] || 1, Math.abs(point.x[j]));
      variables[j] = revised(scale.variables[j], Math.min(wanted, upper[j] - lower[j] || wanted));
    }

    if (last) measureBends(problem, last, point, variables, bends);
    last = point;
    const rows = new Float64Array(scale.rows.length);
    for (let i = 0; i < rows.length; i++) {
      // A violated row whose slopes vanish must not gain weight without end.
      const violation = Math.max(problem.rows.lower[i] - point.rows[i], point.rows[i] - problem.rows.upper[i], 0);
      let wanted = 0;
      let ofSlacks = 0;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = columns[k];
        const term = lower[j] < upper[j] ? Math.abs(point.jacobian[k]) * variables[j] : 0;
        if (slacks[j] === k)
          ofSlacks = Math.max(
            ofSlacks,
            Math.min(
              term,
              Math.abs(point.jacobian[k]) * Math.max(Math.min(typical[j] || 1, 1), 1e-2 * Math.abs(point.x[j])),
            ),
          );
        else wanted = Math.max(wanted, term);
      }
      wanted = Math.max(wanted, ofSlacks, P("BEND", 0.3) * bends[i]);
      if (wanted === 0) wanted = scale.rows[i] || Math.max(violation, Math.abs(point.rows[i]));
      rows[i] = revised(scale.rows[i], Math.max(wanted, Math.min(scale.rows[i], violation)));
      changed ||= rows[i] !== scale.rows[i];
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = columns[k];
        if (slacks[j] === k)
          variables[j] = revised(
            scale.variables[j],
            Math.min(rows[i] / Math.abs(point.jacobian[k]), upper[j] - lower[j]),
          );
      }
    }

    let steepest = 0;
    for (let j = 0; j < variables.length; j++) {
      changed ||= variables[j] !== scale.variables[j];
      if (lower[j] < upper[j]) steepest = Math.max(steepest, Math.abs(point.gradient[j]) * variables[j]);
    }

    const objective = revised(scale.objective, steepest);
    if (changed || objective !== scale.objective) scale = { variables, rows, objective };
    return scale;
  };
}
