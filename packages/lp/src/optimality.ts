import type { LinearProgram, LpSolution } from "./backend.js";

/** For adapters whose solver gives only row duals: `cost − matrixᵀ · duals`. */
export function reducedCostsOf({ cost, matrix }: LinearProgram, duals: Float64Array): Float64Array {
  const { starts, columns, values } = matrix;
  const reducedCosts = cost.slice();
  for (let i = 0; i < duals.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) reducedCosts[columns[k]] -= values[k] * duals[i];
  }
  return reducedCosts;
}

/** How far a value is outside its limits, or has a multiplier without being at the limit that its sign points to. */
function errorAt(value: number, size: number, lower: number, upper: number, multiplier: number): number {
  const violation = Math.max(lower - value, value - upper, 0) / size;
  const slack = Math.abs(multiplier > 0 ? value - lower : upper - value) / size;
  return Math.max(violation, Math.min(slack, Math.abs(multiplier)));
}

/**
 * The largest error of a solution in the LP's optimality conditions, each relative to its largest term or to 1. With
 * integers the multipliers are zero, and so this measures feasibility alone.
 */
export function residualOf(program: LinearProgram, { primals, duals, reducedCosts }: LpSolution): number {
  const { starts, columns, values } = program.matrix;
  const costSizes = program.cost.map((cost) => Math.max(1, Math.abs(cost)));
  let residual = 0;
  for (let i = 0; i < duals.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      costSizes[columns[k]] = Math.max(costSizes[columns[k]], Math.abs(values[k] * duals[i]));
    }
  }
  for (let i = 0; i < duals.length; i++) {
    let value = 0;
    let size = 1;
    let influence = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const term = values[k] * primals[columns[k]];
      value += term;
      size = Math.max(size, Math.abs(term));
      influence = Math.max(influence, Math.abs(values[k]) / costSizes[columns[k]]);
    }
    residual = Math.max(residual, errorAt(value, size, program.rowLower[i], program.rowUpper[i], duals[i] * influence));
  }
  for (let j = 0; j < primals.length; j++) {
    const size = Math.max(1, Math.abs(primals[j]));
    const error = errorAt(primals[j], size, program.lower[j], program.upper[j], reducedCosts[j] / costSizes[j]);
    residual = Math.max(residual, error);
  }
  return residual;
}
