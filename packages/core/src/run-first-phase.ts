import { Interruption } from "./evaluation/budget.js";
import type { Point } from "./evaluation/evaluator.js";
import type { FirstPhase, FirstPhaseContext, Handover } from "./first-phase.js";
import { findDefinedPoint } from "./heuristics/undefined-start.js";
import type { Iterate } from "./iterate.js";
import { admitNear, type Session } from "./session.js";

interface Outcome {
  readonly found?: Handover;
  /** The model at the handover's point, if it is defined there. */
  readonly point?: Point;
  readonly hasBegun: boolean;
}

/** Runs the phase within the session's limits. If one cuts in, the start and the last point are put on record. */
export async function runFirstPhase(session: Session, phase: FirstPhase, start: Float64Array): Promise<Outcome> {
  const { problem, evaluator, domain, budget, onIteration } = session;
  let last = start;
  let hasBegun = false;
  const report: FirstPhaseContext["report"] = async (x, progress) => {
    if (hasBegun) await budget.beginIteration();
    hasBegun = true;
    last = x;
    onIteration?.({
      iteration: budget.iterations,
      phase: phase.name,
      ...progress,
      accepted: true,
      seconds: budget.seconds(),
    });
  };
  try {
    const first = await findDefinedPoint(evaluator, domain, start);
    const found = await phase.run({
      problem,
      start: first?.x ?? start,
      values: evaluator.values,
      derivatives: evaluator.derivatives,
      report,
    });
    const hasMoved = found !== undefined && found.x !== first?.x;
    return { found, point: hasMoved ? await evaluator.point(found.x) : first, hasBegun };
  } catch (error) {
    if (error instanceof Interruption) for (const x of new Set([start, last])) await admitNear(session, x);
    throw error;
  }
}

/** The phase's minimum, if it passes the KKT test: amply, unless it is settled. The test needs no scale, so none is found. */
export async function provedMinimum(
  { kktTest, tolerances }: Session,
  point: Point,
  { rowMarginals, isMinimum, isSettled }: Handover,
): Promise<Iterate | undefined> {
  if (!isMinimum || !rowMarginals) return undefined;
  const variables = new Float64Array(point.x.length);
  for (let j = 0; j < variables.length; j++) variables[j] = Math.max(1, Math.abs(point.x[j]));
  const rows = new Float64Array(rowMarginals.length).fill(1);
  const iterate = await kktTest.admit(point, { variables, rows, objective: Math.abs(point.objective) || 1 });
  const most = isSettled
    ? { infeasibility: Infinity, optimality: tolerances.optimalityTolerance }
    : { infeasibility: tolerances.feasibilityTolerance / 100, optimality: tolerances.optimalityTolerance / 10 };
  if (!iterate.feasible || iterate.infeasibility > most.infeasibility) return undefined;
  await kktTest.offer(iterate, rowMarginals);
  return iterate.optimality <= most.optimality ? iterate : undefined;
}
