/** The first derivatives as a dense matrix, with the objective last. */
export async function slopes(problem, point) {
  const x = Float64Array.from(point);
  const gradient = new Float64Array(x.length).fill(7);
  const { starts, columns } = problem.sparsity;
  const jacobian = new Float64Array(columns.length).fill(7);
  await problem.derivatives(x, gradient, jacobian);
  const rows = problem.rows.names.map((_, i) => {
    const row = Array(x.length).fill(0);
    for (let entry = starts[i]; entry < starts[i + 1]; entry++) row[columns[entry]] = jacobian[entry];
    return row;
  });
  return [...rows, [...gradient]];
}

/** The whole symmetric Hessian of the Lagrangian. */
export function curvature(problem, point, objectiveWeight = 1, rowWeights = []) {
  const { starts, columns } = problem.hessian.sparsity;
  const values = new Float64Array(columns.length).fill(7);
  problem.hessian.evaluate(Float64Array.from(point), objectiveWeight, Float64Array.from(rowWeights), values);
  const matrix = point.map(() => point.map(() => 0));
  point.forEach((_, i) => {
    for (let entry = starts[i]; entry < starts[i + 1]; entry++) {
      matrix[i][columns[entry]] = matrix[columns[entry]][i] = values[entry];
    }
  });
  return matrix;
}

/** The largest difference between two matrices, relative to the entries of the second or to 1. */
export function gap(actual, expected) {
  const wanted = expected.flat();
  return Math.max(...actual.flat().map((value, k) => Math.abs(value - wanted[k]) / Math.max(1, Math.abs(wanted[k]))));
}
