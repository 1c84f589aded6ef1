// First-improvement local search on the assignment (1-opt and 2-opt; Hoos and Stützle, 2004). The neighbours of y are
//
//   y ± eⱼ   and   y ± eⱼ ± eₖ,
//
// and a local solve judges each. It needs no derivatives in the integers, so it also serves a black box.

import type { Solution } from "@stepbound/core";
import type { StartContext } from "../start/context.js";
import { allowanceFor } from "./allowance.js";
import { isAdmissible, objectiveIfFeasible } from "./screening.js";
import { solveAssignment } from "./successive-milp.js";

type Step = readonly (readonly [variable: number, change: number])[];

/** Single steps come first, since the allowance may not reach to every pair. */
function* stepsFrom({ structure: { integers, box } }: StartContext, x: Float64Array): Generator<Step> {
  const singles = integers.flatMap((j) =>
    [1, -1].filter((by) => x[j] + by >= box.lower[j] && x[j] + by <= box.upper[j]).map((by) => [j, by] as const),
  );
  for (const single of singles) yield [single];
  for (const product of [-1, 1]) {
    for (const first of singles) {
      for (const second of singles) if (first[0] < second[0] && first[1] * second[1] === product) yield [first, second];
    }
  }
}

/**
 * Moves from the feasible `start` to better neighbours while there are any, or until the allowance is spent. It gives up
 * if its first `patience` iterations bring no gain, counting one more for each solve.
 */
export async function searchNeighbours(
  context: StartContext,
  start: Solution,
  patience: number = Infinity,
): Promise<Solution> {
  const { structure, ranking } = context;
  let spent = 0;
  let { solves, checks } = allowanceFor(structure);
  let current = start;
  if (structure.integers.length > solves) return current;
  const isOver = (): boolean =>
    solves <= 0 ||
    (current === start && spent >= patience) ||
    checks <= 0 ||
    !!context.budget.limit ||
    current.status === "unbounded";

  async function gains(step: Step, length: number): Promise<boolean> {
    const x = current.x.slice();
    for (const [j, change] of step) x[j] += length * change;
    checks--;
    if (!isAdmissible(context, x) || context.plans.hasTried(x)) return false;
    if (structure.isPureInteger) {
      const objective = await objectiveIfFeasible(context, x);
      if (objective === undefined || !ranking.beats(objective, current.objective)) return false;
    }
    solves--;
    const next = await solveAssignment(context, x);
    spent += 1 + next.iterations;
    if (!next.feasible || !ranking.beats(next.objective, current.objective)) return false;
    current = next;
    return true;
  }

  for (let from: Solution | undefined; from !== current; ) {
    from = current;
    for (const step of stepsFrom(context, from.x)) {
      // Doubling crosses a wide range in few steps.
      for (let length = 1; !isOver() && (await gains(step, length)); ) length *= 2;
      if (from !== current || isOver()) break;
    }
  }
  return current;
}
