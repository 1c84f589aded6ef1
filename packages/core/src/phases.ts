import { type Conflict, findConflict } from "./conflict.js";
import { descend } from "./descent.js";
import { moveInside, scatter } from "./domain.js";
import type { Candidate } from "./examiner.js";
import type { Status } from "./result.js";
import { lookAgain } from "./second-looks.js";
import { admitNear, isFeasible, type Session } from "./session.js";

export interface Ending {
  readonly status: Status;
  readonly message: string;
  /** The point that the status speaks of. Without one, the best point seen is returned. */
  readonly candidate?: Candidate;
  readonly conflict?: Conflict;
}

/** A local minimum of the violation says little about the model, so the search goes on from these distances. */
const SHAKES = [0.01, 0.3, 1, 1, 3, 3];
/** How often a strategy that got stuck is started afresh. */
const RESTARTS = 8;

function shaken(session: Session, from: Candidate, round: number): Promise<Candidate | undefined> {
  const { domain } = session;
  const x = from.point.x.map((value, j) => {
    const move = SHAKES[round] * from.scale.variables[j] * (2 * scatter(j, round) - 1);
    return moveInside(value, move, domain.lower[j], domain.upper[j]);
  });
  return admitNear(session, x);
}

function stalled({ subproblem, strategy }: Session): Ending {
  if (subproblem.failure) return { status: "failed", message: `The LP solver failed: ${subproblem.failure}.` };
  return { status: "stalled", message: `${strategy.name} found no better step, and the point is not proved optimal.` };
}

/** Minimizes the violation alone. Gives a feasible point, or else how the solve ends. */
async function restore(session: Session, stuck: Candidate, start: Candidate): Promise<Candidate | Ending> {
  let least: Ending | undefined;
  let from: Candidate | undefined = stuck;
  for (let round = 0; from; round++) {
    const { candidate } = await descend(session, from, "feasibility");
    if (isFeasible(candidate)) return candidate;
    const conflict = await findConflict(session, candidate);
    if (conflict && (!least?.candidate || conflict.isCertain || candidate.error < 0.99 * least.candidate.error)) {
      const message = conflict.isCertain
        ? "No point keeps all the limits."
        : "No point found keeps all the limits, and no move from here reduces the violation.";
      least = { status: "infeasible", message, candidate, conflict };
    }
    if (conflict?.isCertain || !session.isThorough || round === SHAKES.length) break;
    from = await shaken(session, round % 2 === 0 ? candidate : start, round);
  }
  // A model with a feasible point on record is not infeasible, wherever the iterates have wandered since.
  if (session.best && isFeasible(session.best)) return session.best;
  return least ?? stalled(session);
}

/** Seeks an optimum, and restores feasibility whenever the strategy gets stuck without it. */
export async function runPhases(session: Session, start: Candidate, warmMarginals?: Float64Array): Promise<Ending> {
  let from = start;
  for (let restarts = 0; restarts <= RESTARTS; restarts++) {
    const descent = await descend(session, from, "optimality", restarts === 0 ? { warmMarginals } : {});
    // A warm start comes from an optimum whose surroundings have been searched already.
    const mayEscape = session.isThorough && !warmMarginals;
    const { ending, candidate, stop } =
      descent.ending === "reached" ? await lookAgain(session, descent, mayEscape) : descent;
    if (ending === "reached") {
      return { status: "optimal", message: "The point is feasible and meets the first-order conditions.", candidate };
    }
    if (ending === "unbounded") {
      return { status: "unbounded", message: "The objective improves without end on feasible points.", candidate };
    }
    if (stop) return { status: "stalled", message: stop, candidate };
    if (isFeasible(candidate) && candidate === from) break;
    const next = isFeasible(candidate) ? candidate : await restore(session, candidate, start);
    if ("status" in next) return next;
    from = next;
  }
  return stalled(session);
}
