// Multistart: solve from many points and keep the best. Starts run in rounds, and each round is planned from the results
// of the rounds before, so the answer does not depend on the number of workers. A plan is a local solve's answer with
// the integer variables fixed, and the incumbent is the best feasible plan so far.
//
//   multistart/         which starts to run, and how each finds its point
//   integer/            assignments of the integer variables
//   branch-and-bound/   the tree of local solves
//   relaxation/         the linear models that propose points, and give a first bound
//   factorable/         the model with a column for each nonlinear operation, and what follows from that form
//   proof/              the tree that proves bounds, and the MILPs that find plans for it
//   start/              what one start works with: its budget, its solvers and its plans
//   workers/            where starts run

import type { Solution } from "@stepbound/core";
import type { DifferentiableProblem } from "@stepbound/model";
import { conclude, unstarted, withoutWholeValue } from "./conclusion.js";
import { explained } from "./explanation.js";
import { gapBetween } from "./gap.js";
import { multistart } from "./multistart/multistart.js";
import type { Settings } from "./multistart/schedule.js";
import { Tally } from "./multistart/tally.js";
import { checkOptions, type SearchOptions } from "./options.js";
import { structureOf } from "./structure.js";
import { openWorkerPool } from "./workers/pool.js";

/** Solves `problem` from several starts, with its integer variables whole. It throws only for bad input. */
export async function search(problem: DifferentiableProblem, options: SearchOptions): Promise<Solution> {
  checkOptions(options);
  const { starts = 1, seed = 0, timeLimit = Infinity, gap, start, target, maxIterations, signal } = options;
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const settings: Settings = {
    starts,
    seed,
    gap,
    start,
    target,
    maxIterations,
    timeLimit,
    deadline: Date.now() + 1000 * timeLimit,
  };
  const structure = structureOf(problem);
  const refusal = withoutWholeValue(structure, start);
  if (refusal) return refusal;
  const tally = new Tally(structure);
  let best: number | undefined;
  function announce(objective: number | undefined): void {
    const improved = objective !== undefined && tally.ranking.beats(objective, best);
    if (improved) best = objective;
    const { starts: done, bound, nodes, history } = tally;
    const proof = { bound, gap: gapBetween(best, bound), nodes };
    options.onProgress?.({ done, starts, best, improved, ...proof, history, seconds: seconds() });
  }

  const isLate = (): boolean => Date.now() >= settings.deadline;
  const pool = await openWorkerPool(structure, settings, options, {
    onIteration: options.onIteration,
    onPlan: announce,
  });
  try {
    const run = gap === undefined ? multistart : (await import("./proof/prove.js")).prove;
    await run({ structure, settings, tally, pool, isCut: () => isLate() || !!signal?.aborted, announce });
  } finally {
    await pool.close();
  }
  const cut = signal?.aborted ? "aborted" : isLate() ? "time-limit" : undefined;
  const answer = tally.best ?? unstarted(problem, start, pool.crash);
  const last = { ...options, onIteration: undefined, timeLimit: Math.max(0, timeLimit - seconds()) };
  return {
    ...(await explained(structure, conclude(structure, settings, tally, answer, cut), last)),
    seconds: seconds(),
  };
}
