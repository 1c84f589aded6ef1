// Rounds of lift-and-project cuts at the root of the tree. Each cut costs an LP, so the rounds end when they cease to pay.

import type { Box } from "../box.js";
import type { Row } from "../factorable/model.js";
import type { BoundingLp } from "./bounding-lp.js";
import { boundOf, type NodeBound, withCuts } from "./node-bound.js";
import type { Prepared } from "./prepared.js";
import { relax } from "./relaxation.js";
import { SplitCuts } from "./split-cuts.js";

/** A round must close this share of the gap to earn another. */
const WORTH_A_ROUND = 0.05;
/** The cuts slow every LP of the tree, so they are dropped unless they close this share in all. */
const WORTH_KEEPING = 0.25;
const TANGENT_ROUNDS = 3;

/** Raises the bound `from` of `box`, while `mayGoOn`. Without a `target`, there is no telling what pays. */
export async function cutRoot(
  prepared: Prepared,
  lp: BoundingLp,
  box: Box,
  from: NodeBound,
  target: number,
  mayGoOn: () => boolean,
): Promise<NodeBound> {
  if (target === Infinity) return from;
  let found = from;
  while (found.z && found.bound < target && mayGoOn()) {
    const { z, cuts, basis, bound } = found;
    const separator = new SplitCuts(relax(prepared, box, cuts), prepared.model.integer, z, basis);
    const added: Row[] = [];
    for (const k of prepared.integers) {
      const cut = mayGoOn() ? await separator.at(k, lp) : undefined;
      if (cut) added.push(cut);
    }
    if (added.length === 0) break;
    const next = await boundOf(prepared, lp, box, withCuts(found, added), target, TANGENT_ROUNDS);
    if (next.bound > bound) found = next;
    if (!(next.bound - bound > WORTH_A_ROUND * (target - bound))) break;
  }
  return found.bound - from.bound > WORTH_KEEPING * (target - from.bound) ? found : from;
}
