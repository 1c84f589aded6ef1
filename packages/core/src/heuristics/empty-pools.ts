// The one remedy for empty pools (Haverly, 1978).
// In flow × quality, a flow near 0 leaves the quality no gradient. It keeps a senseless
// value, which then makes the flow look worthless or impossible. So the first iterations stay in the interior, as a
// barrier method's do: every nonlinear variable keeps a margin above its lower bound until the qualities make sense.
import type { Problem } from "@stepbound/model";
import { diagonalEntry } from "@stepbound/model/internal";
import type { Iterate } from "../iterate.js";
import { descend } from "../loop.js";
import type { Session } from "../session.js";
import type { Linearization } from "../strategy.js";
import { nearestPoint } from "./nearest-point.js";

/** The margin in scaled units, and the share of it that is kept. */
const MARGIN = 0.1;
const ITERATIONS_INSIDE = 20;

const canKeepMargin = ({ variables }: Problem, at: Linearization, j: number): boolean =>
  !variables.linear[j] && at.lower[j] > -Infinity && at.lower[j] < at.upper[j];

/**
 * Whether some variable has no gradient in its nonlinear rows. Far from the linear rows the flows say nothing of their
 * sizes, so there it is enough that the variable has no curvature of its own.
 */
export function hasEmptyPools(problem: Problem, at: Linearization, isFar: boolean): boolean {
  const { variables, rows, sparsity, hessian } = problem;
  const steepest = new Float64Array(at.x.length).fill(-1);
  for (let i = 0; i < rows.linear.length; i++) {
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1] && !rows.linear[i]; k++) {
      steepest[sparsity.columns[k]] = Math.max(steepest[sparsity.columns[k]], Math.abs(at.jacobian[k]));
    }
  }
  const isFactor = (j: number): boolean =>
    hessian !== undefined && diagonalEntry(hessian.sparsity, j) < 0 && canKeepMargin(problem, at, j);
  const isEmpty = (gradient: number, j: number): boolean =>
    !variables.linear[j] && at.lower[j] < at.upper[j] && (gradient === 0 || (isFar && gradient > 0 && isFactor(j)));
  return steepest.some(isEmpty) && at.lower.some((_, j) => canKeepMargin(problem, at, j));
}

/** A point with flow in every stream that can have any, and nearer to feasibility. */
export async function fillPools(session: Session, at: Linearization): Promise<Iterate | undefined> {
  const { problem, domain, budget } = session;
  const margins = at.lower.map((lower, j) =>
    canKeepMargin(problem, at, j) ? MARGIN * Math.min(1, at.upper[j] - lower) : 0,
  );
  const inside = await nearestPoint(session, at, margins);
  if (!inside) return undefined;
  session.filledAt ??= budget.iterations;
  const lower = domain.lower.map((bound, j) =>
    margins[j] > 0 ? bound + MARGIN * Math.min(inside.point.x[j] - bound, margins[j] * at.scale.variables[j]) : bound,
  );
  const narrowed: Session = { ...session, domain: { lower, upper: domain.upper.slice() } };
  try {
    const lastIteration = budget.iterations + ITERATIONS_INSIDE;
    return (await descend(narrowed, inside, "feasibility", { lastIteration })).iterate;
  } finally {
    session.best = narrowed.best;
  }
}
