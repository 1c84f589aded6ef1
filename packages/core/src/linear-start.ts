import type { LinearProgram } from "@stepbound/lp";
import type { Problem } from "@stepbound/model";
import { findDefinedPoint } from "./domain.js";
import type { Candidate } from "./examiner.js";
import { destination, linearize } from "./linearization.js";
import { admit, type Session } from "./session.js";
import type { Linearization } from "./strategy.js";

/** A linear row violated by more scaled units than this would take many bounded steps to reach. */
const FAR = 10;

/** The shortest step that keeps the linear rows, with a column for each variable's rise and one for its fall. */
function nearestPointLp({ sparsity }: Problem, at: Linearization, linearRows: number[]): LinearProgram {
  const starts = new Int32Array(linearRows.length + 1);
  const columns: number[] = [];
  const values: number[] = [];
  linearRows.forEach((i, row) => {
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) {
      columns.push(2 * sparsity.columns[k], 2 * sparsity.columns[k] + 1);
      values.push(at.jacobian[k], -at.jacobian[k]);
    }
    starts[row + 1] = columns.length;
  });
  const lower = new Float64Array(2 * at.x.length);
  return {
    cost: lower.map(() => 1),
    lower,
    upper: lower.map((_, column) => (column % 2 === 0 ? at.upper[column / 2] : -at.lower[(column - 1) / 2])),
    rowLower: Float64Array.from(linearRows, (i) => at.rowLower[i]),
    rowUpper: Float64Array.from(linearRows, (i) => at.rowUpper[i]),
    matrix: { starts, columns: Int32Array.from(columns), values: Float64Array.from(values) },
  };
}

/**
 * Moves a start that is far from keeping the linear rows to the nearest point that keeps them. They need no step bounds,
 * and such a point shows the true size of the flows that a modelling tool has left at 0.
 */
export async function ontoLinearRows(session: Session, start: Candidate): Promise<Candidate> {
  const { problem, domain, budget, evaluator, backend } = session;
  const at = linearize(problem, domain, start.point, start.scale, 0, false);
  const linearRows = [...problem.rows.linear.keys()].filter((i) => problem.rows.linear[i]);
  if (!linearRows.some((i) => at.rowLower[i] > FAR || at.rowUpper[i] < -FAR)) return start;
  const instance = await backend.open();
  try {
    budget.check();
    const timeLimit = budget.secondsLeft();
    const result = await instance.solve(
      nearestPointLp(problem, at, linearRows),
      timeLimit < Infinity ? { timeLimit } : {},
    );
    if (!("primals" in result)) return start;
    const step = at.x.map((_, j) => result.primals[2 * j] - result.primals[2 * j + 1]);
    const point = await findDefinedPoint(evaluator, domain, destination(domain, at, step));
    return point ? admit(session, point) : start;
  } finally {
    instance.dispose();
  }
}
