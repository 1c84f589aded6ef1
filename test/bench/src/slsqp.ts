import { createRequire } from "node:module";
import { differentiate } from "@stepbound/gradients";
import type { Problem } from "@stepbound/solver";

// nlopt-js comes without types.
const nlopt = createRequire(import.meta.url)("nlopt-js");
await nlopt.ready;

/** On the scaled problem. Looser ones stop SLSQP short of the optimum. */
const OBJECTIVE_TOLERANCE = 1e-10;
const ROW_TOLERANCE = 1e-8;
const MAX_EVALUATIONS = 2000;

/** One side of a row, as `sign · (c(x) - limit)`, which is to be zero or at most zero. */
interface Side {
  readonly row: number;
  readonly sign: number;
  readonly limit: number;
}

/**
 * SLSQP from nlopt-js at its best: with our exact derivatives, evaluated once a point, and with variables, rows and the
 * objective scaled to order one at the start. The problem's functions must be synchronous.
 */
export function slsqp(problem: Problem): { x: Float64Array; claimed: boolean } {
  const { variables, rows, sparsity } = problem;
  const smooth = differentiate(problem);
  const start = variables.start.map((value, j) => Math.min(Math.max(value, variables.lower[j]), variables.upper[j]));
  const units = start.map((value) => Math.max(1, Math.abs(value)));
  const x = new Float64Array(start.length).fill(Number.NaN);
  const gradient = new Float64Array(x.length);
  const values = new Float64Array(rows.names.length);
  const jacobian = new Float64Array(sparsity.columns.length);
  let objective = 0;
  let hasSlopes = false;

  function visit(scaled: ArrayLike<number>, needsSlopes: boolean): void {
    if (x.some((value, j) => value !== scaled[j] * units[j])) {
      for (let j = 0; j < x.length; j++) x[j] = scaled[j] * units[j];
      objective = smooth.evaluate(x, values) as number;
      hasSlopes = false;
    }
    if (needsSlopes && !hasSlopes) smooth.derivatives(x, gradient, jacobian);
    hasSlopes ||= needsSlopes;
  }

  const toScaled = (point: Float64Array): number[] => Array.from(point, (value, j) => value / units[j]);
  visit(toScaled(start), true);
  const weight =
    (problem.sense === "maximize" ? -1 : 1) / Math.max(1, ...gradient.map((g, j) => Math.abs(g * units[j])));
  const terms = jacobian.map((slope, k) => Math.abs(slope * units[sparsity.columns[k]]));
  const rowSizes = values.map((_, i) => Math.max(1, ...terms.subarray(sparsity.starts[i], sparsity.starts[i + 1])));

  const constraints = (sides: Side[]) => [
    (scaled: Float64Array, slopes: Float64Array | null, out: Float64Array): void => {
      visit(scaled, slopes !== null);
      slopes?.fill(0);
      sides.forEach(({ row, sign, limit }, at) => {
        out[at] = (sign * (values[row] - limit)) / rowSizes[row];
        for (let k = sparsity.starts[row]; slopes && k < sparsity.starts[row + 1]; k++) {
          const j = sparsity.columns[k];
          slopes[at * x.length + j] = (sign * jacobian[k] * units[j]) / rowSizes[row];
        }
      });
    },
    sides.map(() => ROW_TOLERANCE),
  ];
  const isEquation = ({ row }: Side): boolean => rows.lower[row] === rows.upper[row];
  const uppers = Array.from(rows.upper, (limit, row) => ({ row, sign: 1, limit }));
  const lowers = Array.from(rows.lower, (limit, row) => ({ row, sign: -1, limit }));
  const inequalities = [...uppers, ...lowers].filter((side) => Number.isFinite(side.limit) && !isEquation(side));

  const optimizer = new nlopt.Optimize(nlopt.Algorithm.LD_SLSQP, x.length);
  optimizer.setLowerBounds(toScaled(variables.lower));
  optimizer.setUpperBounds(toScaled(variables.upper));
  optimizer.setMinObjective((scaled: Float64Array, slopes: Float64Array | null) => {
    visit(scaled, slopes !== null);
    for (let j = 0; slopes && j < x.length; j++) slopes[j] = weight * gradient[j] * units[j];
    return weight * objective;
  }, OBJECTIVE_TOLERANCE);
  optimizer.addEqualityMConstraint(...constraints(uppers.filter(isEquation)));
  optimizer.addInequalityMConstraint(...constraints(inequalities));
  optimizer.setMaxeval(MAX_EVALUATIONS);
  const ending = optimizer.optimize(toScaled(start));
  nlopt.GC.flush();
  return { x: units.map((unit, j) => unit * ending.x[j]), claimed: ending.success };
}
