import type { Candidate } from "./examiner.js";
import { linearize } from "./linearization.js";
import type { ConflictingLimit } from "./result.js";
import type { Session } from "./session.js";

export interface Conflict {
  readonly limits: ConflictingLimit[];
  /** Only linear rows take part, so no other start could do better. */
  readonly isCertain: boolean;
}

/** The neighbourhood, in scaled units, in which the violation must have no slope left. */
const NEIGHBOURHOOD = 1e-3;
const FLAT = 1e-4;
/** A dual below this is the LP's rounding. */
const NEGLIGIBLE_DUAL = 1e-7;

/** The limits that conflict, if no move from here reduces the violation. The duals of an LP are the proof. */
export async function findConflict(session: Session, { point, scale }: Candidate): Promise<Conflict | undefined> {
  const { problem, domain, subproblem } = session;
  const { variables, rows, sparsity } = problem;
  const at = linearize(problem, domain, point, scale, 0, false);
  const radius = Math.min(NEIGHBOURHOOD, at.violation);
  const stepBounds = new Float64Array(point.x.length).fill(radius);
  const lp = await subproblem.solve(at, { stepBounds, penalty: 1, ignoreObjective: true });
  if (lp.status !== "optimal" || at.violation - lp.violation > FLAT * radius * Math.sqrt(stepBounds.length)) {
    return undefined;
  }

  const limits: ConflictingLimit[] = [];
  const add = (kind: ConflictingLimit["kind"], k: number, dual: number): void => {
    const quantities = kind === "variable" ? variables : rows;
    const side = dual > 0 ? "lower" : "upper";
    limits.push({ kind, name: quantities.names[k], side, limit: quantities[side][k], move: -lp.violation / dual });
  };
  const reduced = new Float64Array(point.x.length);
  let isCertain = true;
  lp.multipliers.forEach((dual, i) => {
    if (Math.abs(dual) <= NEGLIGIBLE_DUAL) return;
    add("constraint", i, dual / scale.rows[i]);
    isCertain &&= rows.linear[i] === 1;
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) {
      reduced[sparsity.columns[k]] -= (dual * point.jacobian[k]) / scale.rows[i];
    }
  });
  reduced.forEach((dual, j) => {
    const room = dual > 0 ? -at.lower[j] : at.upper[j];
    if (Math.abs(dual) * scale.variables[j] > NEGLIGIBLE_DUAL && room <= radius) add("variable", j, dual);
  });
  return { limits, isCertain };
}
