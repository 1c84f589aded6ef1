import type { WarmStart } from "@stepbound/core";
import type { Move, StartJob } from "./job.js";
import type { Shape } from "./shape.js";
import type { Tally } from "./tally.js";

export interface Plan {
  readonly starts: number;
  readonly seed: number;
  readonly start: WarmStart;
  readonly maxIterations?: number;
  readonly timeLimit: number;
  readonly deadline: number;
}

/** Rounds begin small, while each has much to learn from the last, and grow to keep many workers busy. */
const SMALLEST_ROUND = 4;
const LARGEST_ROUND = 64;
const ROUND_GROWTH = 1 / 8;

/** A local solve may take this many times the iterations of a typical one that succeeded, and at least the least. */
const PATIENCE_FACTOR = 3;
const LEAST_PATIENCE = 100;

/** Shares of the time limit: for the first start, which would otherwise have had all, and for each other. */
const FIRST_SHARE = 1 / 2;
const SHARE = 1 / 5;

function patienceOf({ efforts, starts }: Tally): number {
  if (efforts.length === 0) return LEAST_PATIENCE * (1 + starts);
  return Math.max(LEAST_PATIENCE, PATIENCE_FACTOR * efforts.toSorted((a, b) => a - b)[efforts.length >> 1]);
}

function moveOf({ lifting, integers }: Shape, { leader }: Tally, index: number): Move {
  const hasProducts = lifting.products.length > 0;
  // With integers, the first start has solved the relaxation.
  if (index === 1 && lifting.objective && integers.length === 0) return "relax";
  if (!leader) return "spread";
  const cycle: Move[] = hasProducts ? ["rebuild", "spread", "rebuild", "perturb"] : ["perturb", "spread"];
  return cycle[index % cycle.length];
}

/** The round that begins with start `first`. It depends on the rounds before it, and not on the workers. */
export function nextRound(shape: Shape, plan: Plan, tally: Tally, first: number): StartJob[] {
  const { starts, seed, start, maxIterations, timeLimit, deadline } = plan;
  const size = Math.min(Math.max(SMALLEST_ROUND, Math.floor(first * ROUND_GROWTH)), LARGEST_ROUND, starts - first);
  const common = { seed, maxIterations, deadline, record: tally.leader?.objective };
  const patience = patienceOf(tally);
  return Array.from({ length: size }, (_, place): StartJob => {
    const index = first + place;
    if (index === 0) {
      return { ...common, index, move: "given", from: start, seconds: timeLimit * (starts > 1 ? FIRST_SHARE : 1) };
    }
    const move = moveOf(shape, tally, index);
    const x = move === "spread" || !tally.leader ? start.x : tally.leader.x;
    return { ...common, index, move, from: { x }, patience, seconds: timeLimit * SHARE };
  });
}
