import type { LinearProgram, LpResult } from "./backend.js";

/** A row with no entries has the value 0, and may miss its limits by this much, as any row may. */
const EMPTY_ROW_TOLERANCE = 1e-9;

function faultOfMatrix({ cost, rowLower, matrix }: LinearProgram): string | undefined {
  const { starts, columns, values } = matrix;
  const rowCount = rowLower.length;
  if (starts.length !== rowCount + 1 || starts[0] !== 0) return "the matrix does not have one start a row";
  if (starts[rowCount] > Math.min(columns.length, values.length)) return "the matrix has too few entries";
  const seenInRow = new Int32Array(cost.length);
  for (let i = 0; i < rowCount; i++) {
    if (starts[i] > starts[i + 1]) return `row ${i} ends before it starts`;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = columns[k];
      if (!(j >= 0 && j < cost.length)) return `row ${i} names column ${j}, which does not exist`;
      if (seenInRow[j] === i + 1) return `row ${i} names column ${j} twice`;
      if (!Number.isFinite(values[k])) return `row ${i} has the coefficient ${values[k]} in column ${j}`;
      seenInRow[j] = i + 1;
    }
  }
  return undefined;
}

function screenLimits(kind: string, lower: Float64Array, upper: Float64Array): LpResult | undefined {
  for (let k = 0; k < lower.length; k++) {
    if (lower[k] <= upper[k] && lower[k] < Infinity && upper[k] > -Infinity) continue;
    const status = Number.isNaN(lower[k]) || Number.isNaN(upper[k]) ? "failed" : "infeasible";
    return { status, message: `${kind} ${k} has the limits ${lower[k]} and ${upper[k]}` };
  }
  return undefined;
}

function solveWithoutColumns({ rowLower, rowUpper }: LinearProgram): LpResult {
  if (rowLower.some((lower, i) => lower > EMPTY_ROW_TOLERANCE || rowUpper[i] < -EMPTY_ROW_TOLERANCE)) {
    return { status: "infeasible" };
  }
  return {
    status: "optimal",
    objective: 0,
    primals: new Float64Array(0),
    duals: new Float64Array(rowLower.length),
    reducedCosts: new Float64Array(0),
  };
}

/**
 * For adapters: the result of a program that LP solvers choke on, because it is malformed, has crossed limits or has
 * no columns. Gives `undefined` for a program that is safe to pass on.
 */
export function screenProgram(program: LinearProgram): LpResult | undefined {
  const { cost, lower, upper, rowLower, rowUpper, integer = cost } = program;
  const n = cost.length;
  if (lower.length !== n || upper.length !== n || integer.length !== n || rowUpper.length !== rowLower.length) {
    return { status: "failed", message: "the program's arrays differ in length" };
  }
  for (let j = 0; j < n; j++) {
    if (!Number.isFinite(cost[j])) return { status: "failed", message: `column ${j} has the cost ${cost[j]}` };
  }
  const message = faultOfMatrix(program);
  if (message) return { status: "failed", message };
  return (
    screenLimits("column", lower, upper) ??
    screenLimits("row", rowLower, rowUpper) ??
    (n === 0 ? solveWithoutColumns(program) : undefined)
  );
}
