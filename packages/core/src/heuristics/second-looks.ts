// Mends a KKT point that is no minimum: a saddle, a plateau or a valley. From each of a few points beside it the loop runs
// again, and the best optimum stands. This is a search, and proves nothing.
import { Interruption } from "../evaluation/budget.js";
import { clamp } from "../evaluation/domain.js";
import { isClearlyBetter, isOptimal } from "../iterate.js";
import { type Descent, descend } from "../loop.js";
import { createScaling } from "../scaling/scaling.js";
import { admitNear, type Session } from "../session.js";
import { linearize } from "../subproblem/linearization.js";
import { fillPools, hasEmptyPools } from "./empty-pools.js";
import { perturb } from "./perturbation.js";
import { poll } from "./poll.js";

/** Looks for a better answer than an optimum, and yields each one that it finds. */
type Look = (session: Session, optimum: Descent) => AsyncIterable<Descent>;

const MOST_ESCAPES = 20;
/** Escapes that lead nowhere may take this many iterations in all, and fewer where they would touch more entries. */
const ITERATIONS_TO_ESCAPE = 20;
const ENTRIES_TO_ESCAPE = 3e4;
/** An escape that has a better objective and is this near to feasible when its time is up may go on. */
const NEARLY_FEASIBLE = 1e-3;
const FEW_ITERATIONS = 3;
/** In iterations. */
const LONG_PATH = 100;
const LONGEST_LOOK = 500;
/** Of a perturbation, in scaled units. */
const DISTANCE = 0.1;

/** A path may pass a feasible point that is better than where it ends. The optimum beside that point is then preferred. */
async function* fromBestSeen(session: Session, { iterate }: Descent): AsyncIterable<Descent> {
  const { best, sense } = session;
  if (!best?.feasible || !isClearlyBetter(sense, best, iterate)) return;
  const again = await descend(session, best, "optimality");
  if (again.ending === "reached" && isClearlyBetter(sense, again.iterate, iterate)) yield again;
}

/** On a long path a pool may run dry and keep a senseless quality. So the pools are filled once more, from the optimum. */
async function* byRefilling(session: Session, { iterate }: Descent): AsyncIterable<Descent> {
  const { problem, domain, budget, sense, filledAt = Infinity } = session;
  const spent = budget.iterations - filledAt;
  if (spent < LONG_PATH || !isOptimal(iterate)) return;
  // The sizes that the start suggested are forgotten.
  const afresh = { ...session, scaling: createScaling(problem, domain, session.strategy) };
  const at = linearize(problem, domain, iterate.point, afresh.scaling.at(iterate.point), 0, false);
  const from = hasEmptyPools(problem, at, false) && (await fillPools(afresh, at));
  const lastIteration = budget.iterations + Math.min(spent, LONGEST_LOOK);
  const again = from && (await descend(afresh, from, "optimality", { lastIteration }));
  if (again && again.ending === "reached" && isClearlyBetter(sense, again.iterate, iterate)) yield again;
}

async function* startsNear(session: Session, { ending, iterate, escapes = [] }: Descent): AsyncGenerator<Float64Array> {
  // The poll gives only points that are better already.
  if (ending === "reached") yield* poll(session, iterate);
  yield* escapes;
  // Without second derivatives, a start on a plane of symmetry looks like a minimum within a few steps.
  const { problem, budget, domain } = session;
  const isUnexplored = problem.hessian
    ? budget.iterations === 0 && !iterate.point.gradient.some(Boolean)
    : budget.iterations <= FEW_ITERATIONS;
  if (isUnexplored) yield perturb(domain, iterate.point.x, (j) => DISTANCE * iterate.scale.variables[j], 0);
}

/** Tries the ways off a saddle or a plateau, for as long as they lead to better optima. */
async function* byEscapes(session: Session, optimum: Descent): AsyncIterable<Descent> {
  const { budget, sense } = session;
  let allowance = clamp(ENTRIES_TO_ESCAPE / session.problem.sparsity.columns.length, 4, ITERATIONS_TO_ESCAPE);
  let best = optimum;
  let escapes = startsNear(session, best);
  for (let tries = 0; allowance > 0 && tries < MOST_ESCAPES; tries++) {
    const { done, value } = await escapes.next();
    if (done) return;
    const from = await admitNear(session, value);
    const lastIteration = budget.iterations + allowance;
    const next = from && (await descend(session, from, "optimality", { lastIteration }));
    const isPromising =
      next?.ending === "stuck" &&
      next.iterate.error <= NEARLY_FEASIBLE &&
      isClearlyBetter(sense, next.iterate, best.iterate);
    const last = isPromising ? await descend(session, next.iterate, "optimality") : next;
    if (
      last &&
      (last.ending !== "stuck" || last.iterate.feasible) &&
      isClearlyBetter(sense, last.iterate, best.iterate)
    ) {
      best = last;
      escapes = startsNear(session, best);
      yield best;
      // The point before it is no answer, even though this one is not proved.
      if (best.ending === "stuck") return;
    } else allowance = lastIteration - budget.iterations;
  }
}

/** The best answer that a few more descents find from an optimum. If a limit cuts in, the best so far stands. */
export async function lookAgain(session: Session, optimum: Descent, mayEscape: boolean): Promise<Descent> {
  const looks: Look[] = mayEscape ? [fromBestSeen, byRefilling, byEscapes] : [fromBestSeen];
  let best = optimum;
  try {
    for (const look of looks) for await (const better of look(session, best)) best = better;
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
  }
  return best;
}
