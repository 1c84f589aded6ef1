import { FEASIBILITY_TOLERANCE, OPTIMALITY_TOLERANCE } from "./certificate.js";
import type { Candidate } from "./examiner.js";
import { isFeasible, isOptimal } from "./session.js";

/** The loop aims well inside the promised tolerances, and settles for them only when more digits do not come. */
export const FEASIBILITY_AIM: number = 1e-3 * FEASIBILITY_TOLERANCE;
const OPTIMALITY_AIM = 1e-3 * OPTIMALITY_TOLERANCE;
const ITERATIONS_FOR_MORE_DIGITS = { fruitless: 6, inAll: 60 };
/** A run that sets no real record for this many iterations is crawling, or going round in circles. */
const PATIENCE = 60;
const REAL_GAIN = 1e-6;
/** A feasible point this many times larger or better than the start shows that there is no end to the gain. */
const ENDLESS = 1e20;

/** A stationary point is no answer once a clearly better one is known that is feasible to within `tolerance`. */
export function hasLeftBehind(
  sense: number,
  current: Candidate,
  certified: Candidate,
  tolerance: number = FEASIBILITY_TOLERANCE,
): boolean {
  const gain = sense * (certified.point.objective - current.point.objective);
  // Some of the gain may have been bought with violation.
  const bought =
    Math.max(10 * Math.min(current.error + certified.error, FEASIBILITY_TOLERANCE), 1e-12) * certified.scale.objective;
  return current.error <= tolerance && gain > OPTIMALITY_TOLERANCE * Math.abs(certified.point.objective) + bought;
}

function distanceFromAim({ error, optimality }: Candidate): number {
  return Math.max(error / FEASIBILITY_AIM, optimality / OPTIMALITY_AIM);
}

/**
 * Slopes that are small only beside the curvature may yet be large beside an objective that is itself tiny, as in a fit
 * to very small data. These are not.
 */
export function isSettled({ point, stationarity }: Candidate): boolean {
  const { gain = Infinity, size = 0 } = stationarity ?? {};
  return gain <= OPTIMALITY_TOLERANCE * Math.max(size, Math.abs(point.objective));
}

/** Whether there is nothing left to try for. */
export function isOnTarget(candidate: Candidate): boolean {
  return distanceFromAim(candidate) <= 1 && isSettled(candidate);
}

/** Keeps the best point proved optimal, and says when to stop trying for more digits. */
export class Finish {
  certified: Candidate | undefined;
  private readonly sense: number;
  private fruitless = 0;
  private inAll = 0;

  constructor(sense: number) {
    this.sense = sense;
  }

  /** Whether to stop, now that `current` has been examined. */
  isReached(current: Candidate): boolean {
    if (!isOptimal(current)) return false;
    if (!this.certified || distanceFromAim(current) <= Math.max(1, distanceFromAim(this.certified)))
      this.certified = current;
    const { fruitless, inAll } = ITERATIONS_FOR_MORE_DIGITS;
    return isOnTarget(current) || ++this.fruitless > fruitless || ++this.inAll > inAll;
  }

  /** Hears of a step taken. */
  moved(to: Candidate): void {
    if (this.certified && hasLeftBehind(this.sense, to, this.certified)) this.certified = undefined;
    if (!this.certified) this.fruitless = 0;
  }
}

/** Tells when neither the objective, the violation nor the optimality error has set a real record for a long time. */
export function watchProgress(sense: number): (candidate: Candidate) => boolean {
  let record = { objective: Infinity, error: Infinity, optimality: Infinity };
  let quiet = 0;
  return ({ point, error, optimality }) => {
    const objective = sense * point.objective;
    if (objective < record.objective - REAL_GAIN * Math.abs(objective)) record = { objective, error, optimality };
    else if (error < 0.99 * record.error && record.error > FEASIBILITY_AIM) record = { ...record, objective, error };
    else if (optimality < 0.5 * record.optimality) record = { ...record, optimality };
    else return ++quiet <= PATIENCE;
    quiet = 0;
    return true;
  };
}

export function isEndless(sense: number, start: Candidate, candidate: Candidate): boolean {
  const gain = sense * (start.point.objective - candidate.point.objective);
  if (!isFeasible(candidate) || gain <= 0) return false;
  const startSize = Math.max(1, Math.abs(start.point.objective), start.scale.objective);
  const farOut = (value: number, j: number): boolean =>
    Math.abs(value) > ENDLESS * Math.max(1, start.scale.variables[j]);
  return gain > ENDLESS * startSize || (gain > 10 * start.scale.objective && candidate.point.x.some(farOut));
}
