import type { Candidate } from "./examiner.js";
import { linearize } from "./linearization.js";
import type { Session } from "./session.js";

/** One side of a variable's or a row's range. */
export interface Limit {
  readonly of: "variables" | "rows";
  readonly index: number;
  readonly side: "lower" | "upper";
}

export interface Suspect extends Limit {
  /** The distance that would end the violation if the model were linear and nothing else came to bind. */
  readonly estimate: number;
}

export interface Conflict {
  readonly limits: readonly Suspect[];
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
  const { rows, sparsity } = problem;
  const at = linearize(problem, domain, point, scale, 0, false);
  const radius = Math.min(NEIGHBOURHOOD, at.violation);
  const stepBounds = new Float64Array(point.x.length).fill(radius);
  const lp = await subproblem.solve(at, { stepBounds, penalty: 1, ignoreObjective: true });
  if (lp.status !== "optimal" || at.violation - lp.violation > FLAT * radius * Math.sqrt(stepBounds.length)) {
    return undefined;
  }

  const limits: Suspect[] = [];
  const add = (of: Limit["of"], index: number, dual: number): void => {
    limits.push({ of, index, side: dual > 0 ? "lower" : "upper", estimate: lp.violation / Math.abs(dual) });
  };
  const reduced = new Float64Array(point.x.length);
  let isCertain = true;
  lp.multipliers.forEach((dual, i) => {
    if (Math.abs(dual) <= NEGLIGIBLE_DUAL) return;
    add("rows", i, dual / scale.rows[i]);
    isCertain &&= rows.linear[i] === 1;
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) {
      reduced[sparsity.columns[k]] -= (dual * point.jacobian[k]) / scale.rows[i];
    }
  });
  reduced.forEach((dual, j) => {
    const room = dual > 0 ? -at.lower[j] : at.upper[j];
    if (Math.abs(dual) * scale.variables[j] > NEGLIGIBLE_DUAL && room <= radius) add("variables", j, dual);
  });
  return { limits, isCertain };
}
