// The order of things. A descent toward an optimum (loop.ts) may get stuck. At an infeasible point feasibility is then
// restored, and at a feasible one its traces are solved or its scale is corrected. Then the descent starts afresh.
import type { Conflict } from "./conflict/farkas.js";
import { Interruption } from "./evaluation/budget.js";
import { resizeToResiduals } from "./heuristics/rescaling.js";
import { lookAgain } from "./heuristics/second-looks.js";
import { solveTraces } from "./heuristics/traces.js";
import { type Iterate, isClearlyBetter, isOptimal } from "./iterate.js";
import { type Descent, descend } from "./loop.js";
import { projectBest } from "./restoration/projection.js";
import { restore } from "./restoration/restore.js";
import type { Status } from "./result.js";
import { admit, type Session } from "./session.js";
import { isExact } from "./termination/convergence.js";
import { withoutPenalty } from "./termination/marginals.js";
import { FAR_OUT } from "./termination/unboundedness.js";

export interface Ending {
  readonly status: Status;
  readonly message: string;
  /** The point that the status speaks of. Without one, the best point seen is returned. */
  readonly iterate?: Iterate;
  readonly conflict?: Conflict;
}

/** What is known of the start. */
interface Knowledge {
  readonly marginals?: Float64Array;
  /** It was the optimum of a like problem. */
  readonly isWarm?: boolean;
  /** A first phase has found it to be a minimum. */
  readonly isMinimum?: boolean;
  /** And it has passed the KKT test. */
  readonly isProved?: boolean;
}

/** How often a strategy that got stuck is started afresh. */
const RESTARTS = 8;

function stalled({ subproblem, strategy, problem, best }: Session): Ending {
  if (subproblem.failure) return { status: "failed", message: `The LP solver failed: ${subproblem.failure}.` };
  const j = best?.point.x.findIndex((value) => Math.abs(value) > FAR_OUT) ?? -1;
  const hint =
    j < 0
      ? ""
      : ` "${problem.variables.names[j]}" has run off to ${best?.point.x[j].toPrecision(2)}, so it may lack a limit.`;
  return {
    status: "stalled",
    message: `${strategy.name} found no better step, and the point is not proved optimal.${hint}`,
  };
}

function infeasible(iterate: Iterate, conflict: Conflict): Ending {
  const message = conflict.isCertain
    ? "No point keeps all the limits."
    : "No point found keeps all the limits, and no move from here reduces the violation.";
  return { status: "infeasible", message, iterate, conflict };
}

async function optimal(session: Session, optimum: Iterate): Promise<Ending> {
  const iterate = await withoutPenalty(session, optimum).catch((error: unknown) => {
    if (error instanceof Interruption) return optimum;
    throw error;
  });
  return { status: "optimal", message: "The point is feasible and meets the first-order conditions.", iterate };
}

async function alternate(
  session: Session,
  start: Iterate,
  { marginals: warmMarginals, isWarm, isMinimum, isProved }: Knowledge,
): Promise<Ending> {
  const { kktTest } = session;
  // A warm start comes from an optimum whose surroundings have been searched already.
  let mayEscape = session.isThorough && !isWarm;
  let from = start;
  let optimum: Iterate | undefined;
  let marginals = warmMarginals;
  session.subproblem.marginals = marginals;
  for (let restarts = 0; restarts <= RESTARTS; restarts++) {
    const descent: Descent =
      isProved && restarts === 0
        ? { ending: "reached", iterate: from }
        : await descend(session, from, "optimality", { warmMarginals: marginals });
    const isReached = descent.ending === "reached";
    // The first phase has ruled out negative curvature here.
    const isCurved = isMinimum && !isClearlyBetter(session.sense, descent.iterate, start);
    const { ending, iterate, stop } = isReached
      ? await lookAgain(session, isCurved ? { ...descent, escapes: [] } : descent, mayEscape)
      : descent;
    mayEscape &&= !isReached;
    if (ending === "unbounded") {
      return { status: "unbounded", message: "The objective improves without end on feasible points.", iterate };
    }
    if (stop) return { status: "stalled", message: stop, iterate };
    await kktTest.judgeOnModelsBounds(iterate);
    // Each round of traces moves the multipliers a little, so it is repeated for the last digits.
    const hasDigitsToWin = isReached && !optimum && marginals !== warmMarginals && !isExact(iterate);
    if (isOptimal(iterate)) optimum = iterate;
    if (optimum && !hasDigitsToWin) break;

    marginals = undefined;
    if (!iterate.feasible) {
      const restored = await restore(session, iterate, start);
      if (!restored) break;
      if (restored.conflict) return infeasible(restored.iterate, restored.conflict);
      from = restored.iterate;
      continue;
    }
    const traced = await solveTraces(session, iterate);
    if (traced && isReached) marginals = iterate.stationarity?.rowMarginals;
    if (traced) from = await admit(session, traced);
    else if (optimum) break;
    else if (resizeToResiduals(session, iterate)) from = await admit(session, iterate.point);
    else if (iterate === from) break;
    else from = iterate;
  }
  return optimum ? optimal(session, optimum) : stalled(session);
}

/** Seeks an optimum, and restores feasibility whenever the strategy gets stuck without it. */
export async function runPhases(session: Session, start: Iterate, known: Knowledge = {}): Promise<Ending> {
  try {
    const ending = await alternate(session, start, known);
    if (ending.status === "stalled" && !ending.iterate) await projectBest(session);
    return ending;
  } catch (error) {
    if (error instanceof Interruption && error.status === "iteration-limit") await projectBest(session);
    throw error;
  }
}
