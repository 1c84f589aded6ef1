import { Interruption } from "./budget.js";
import { type Conflict, findConflict } from "./conflict.js";
import { hasLeftBehind } from "./convergence.js";
import { type Descent, descend } from "./descent.js";
import { clamp, moveInside, scatter } from "./domain.js";
import type { Candidate } from "./examiner.js";
import type { Status } from "./result.js";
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

const MOST_ESCAPES = 20;
/** Escapes that lead nowhere may take this many iterations in all, and fewer where they would touch more entries. */
const ITERATIONS_TO_ESCAPE = 20;
const ENTRIES_TO_ESCAPE = 3e4;
/** An escape that has a better objective and is this near to feasible when its time is up may go on. */
const NEARLY_FEASIBLE = 1e-3;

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

/** Tries the strategy's ways off a saddle or a plateau, for as long as they lead to better optima. */
async function improve(session: Session, first: Descent): Promise<Descent> {
  const { budget, sense } = session;
  let allowance = clamp(ENTRIES_TO_ESCAPE / session.problem.sparsity.columns.length, 4, ITERATIONS_TO_ESCAPE);
  let best = first;
  let escapes = best.escapes?.[Symbol.iterator]();
  try {
    for (let tries = 0; escapes && allowance > 0 && tries < MOST_ESCAPES; tries++) {
      const { done, value } = escapes.next();
      if (done) break;
      const from = await admitNear(session, value);
      const lastIteration = budget.iterations + allowance;
      const next = from && (await descend(session, from, "optimality", { lastIteration }));
      const isPromising =
        next?.ending === "stuck" && hasLeftBehind(sense, next.candidate, best.candidate, NEARLY_FEASIBLE);
      const last = isPromising ? await descend(session, next.candidate, "optimality") : next;
      const isAnswer = last?.ending === "reached" || last?.ending === "unbounded";
      if (!isAnswer || !hasLeftBehind(sense, last.candidate, best.candidate)) {
        allowance = lastIteration - budget.iterations;
        continue;
      }
      best = last;
      escapes = best.escapes?.[Symbol.iterator]();
    }
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
  }
  return best;
}

/** A path may pass a feasible point that is better than where it ends. The optimum beside that point is then preferred. */
async function fromBestSeen(session: Session, descent: Descent): Promise<Descent> {
  const { best, sense } = session;
  if (descent.ending !== "reached" || !best || !hasLeftBehind(sense, best, descent.candidate)) return descent;
  try {
    const again = await descend(session, best, "optimality");
    return again.ending === "reached" && hasLeftBehind(sense, again.candidate, descent.candidate) ? again : descent;
  } catch (error) {
    if (error instanceof Interruption) return descent;
    throw error;
  }
}

/** Seeks an optimum, and restores feasibility whenever the strategy gets stuck without it. */
export async function runPhases(session: Session, start: Candidate, warmMarginals?: Float64Array): Promise<Ending> {
  let from = start;
  for (let restarts = 0; restarts <= RESTARTS; restarts++) {
    const descent = await fromBestSeen(
      session,
      await descend(session, from, "optimality", restarts === 0 ? { warmMarginals } : {}),
    );
    // A warm start comes from an optimum whose surroundings have been searched already.
    const { ending, candidate, stop } =
      warmMarginals || !session.isThorough ? descent : await improve(session, descent);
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
