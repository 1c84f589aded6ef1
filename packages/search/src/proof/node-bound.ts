// The bound of one box: its LP, solved again with cuts for as long as they pay (Kelley, 1960).

import type { Basis } from "@stepbound/lp";
import type { Box } from "../box.js";
import type { Row } from "../factorable/model.js";
import type { BoundingLp } from "./bounding-lp.js";
import type { Prepared } from "./prepared.js";
import { Implications } from "./probing.js";
import { relax, separate } from "./relaxation.js";
import { fractionalAt } from "./splits.js";
import { BASIC } from "./trimming.js";

/** What lets an LP set out from an earlier one's optimum. */
export interface Warm {
  readonly cuts: readonly Row[];
  readonly basis?: Basis;
}

export interface NodeBound extends Warm {
  /** With the program's constant. */
  readonly bound: number;
  readonly z?: Float64Array;
  readonly reducedCosts?: Float64Array;
}

/** A round of cuts must close this share of the gap, or of the bound while there is no plan, to earn another. */
const WORTH_A_ROUND = 0.02;
/** The same for the cuts of probing, of which only the root has several rounds. */
const PROBING = { rounds: 20, worthARound: 0.005 };

const gapLeft = (bound: number, target: number): number => (target < Infinity ? target - bound : Math.abs(bound) / 10);

/** The same with further rows, which are basic. */
export function withCuts({ cuts, basis }: Warm, added: readonly Row[]): Warm {
  const longer = basis && new Uint8Array(basis.length + added.length).fill(BASIC);
  longer?.set(basis ?? []);
  return { cuts: [...cuts, ...added], basis: longer };
}

function withoutSlackCuts(cuts: readonly Row[], duals: Float64Array, basis: Basis | undefined): Warm {
  const isActive = (k: number): boolean =>
    basis ? basis[basis.length - cuts.length + k] !== BASIC : duals[duals.length - cuts.length + k] !== 0;
  const fixed = (basis?.length ?? 0) - cuts.length;
  return {
    cuts: cuts.filter((_, k) => isActive(k)),
    basis: cuts.length === 0 ? basis : basis?.filter((_, k) => k < fixed || isActive(k - fixed)),
  };
}

/** Ends early once the bound reaches `target`. */
export async function boundOf(
  prepared: Prepared,
  lp: BoundingLp,
  box: Box,
  from: Warm,
  target: number,
  rounds: number,
): Promise<NodeBound> {
  const { constant } = prepared.model;
  let found: NodeBound = { ...from, bound: -Infinity };
  for (let [round, warm, idle] = [0, from, 0]; ; round++) {
    const { bound: bare, optimum } = await lp.solve(relax(prepared, box, warm.cuts), warm.basis);
    const bound = bare + constant - Number.EPSILON * Math.abs(constant);
    if (!optimum) return bound === Infinity ? { ...from, bound } : found;
    const { z, duals, basis, reducedCosts } = optimum;
    idle = bound - found.bound > WORTH_A_ROUND * gapLeft(bound, target) ? 0 : idle + 1;
    found = { ...withoutSlackCuts(warm.cuts, duals, basis), bound, z, reducedCosts };
    // Early cuts often only move the point along a flat face, so a long run of rounds has more patience.
    const added = bound >= target || round >= rounds || idle > rounds / 8 ? [] : separate(prepared, box, z);
    if (added.length === 0) return found;
    warm = withCuts({ cuts: warm.cuts, basis }, added);
  }
}

/** Raises the bound `from` of `box` by the cuts of probing, which may also narrow the box. */
export async function probed(
  prepared: Prepared,
  lp: BoundingLp,
  box: Box,
  from: NodeBound,
  { cutoff, target, isRoot }: { cutoff: number; target: number; isRoot: boolean },
): Promise<NodeBound> {
  const fractional = from.z && from.bound < target ? fractionalAt(prepared, box, from.z) : [];
  if (fractional.length === 0) return from;
  const implications = new Implications(prepared, box, cutoff, isRoot ? prepared.integers : fractional);
  let found = from;
  for (let round = 0; round < (isRoot ? PROBING.rounds : 1) && found.z && found.bound < target; round++) {
    const added = implications.cutsAt(found.z);
    const isCutOff = round === 0 && fractional.some((j) => box.lower[j] === box.upper[j]);
    if (added.length === 0 && !isCutOff) break;
    const before = found.bound;
    const next = await boundOf(prepared, lp, box, withCuts(found, added), target, Number(isRoot));
    if (next.bound === -Infinity) break;
    found = next;
    if (found.bound - before <= PROBING.worthARound * gapLeft(before, target)) break;
  }
  return found;
}
