// The parts of a proof, as plain data. Objectives here are minimized: those of a maximum have their sign changed.

import type { Solution } from "@stepbound/core";
import type { Basis } from "@stepbound/lp";
import type { Box } from "../box.js";
import type { Row } from "../factorable/model.js";
import type { StartJob, StartOutcome } from "../start/job.js";

/** One side of a split. */
export interface Branch {
  readonly column: number;
  readonly isUp: boolean;
  /** The column's new lower bound if `isUp`, and else its new upper bound. */
  readonly limit: number;
  /** How far the split moves the parent's point. Pseudocosts are gains for each unit of it. */
  readonly distance: number;
}

export interface Node {
  /** No point within the node has a lower objective. */
  readonly bound: number;
  readonly depth: number;
  /** The parent's box, which `branch` narrows. The root has neither. */
  readonly box?: Box;
  readonly branch?: Branch;
  /** The cuts that were active at the parent's optimum, and the basis there. */
  readonly cuts: readonly Row[];
  readonly basis?: Basis;
}

export const ROOT: Node = { bound: -Infinity, depth: 0, cuts: [] };

/** Explores the subtrees of some nodes. */
export interface TreeTask {
  readonly kind: "tree";
  readonly nodes: readonly Node[];
  readonly pseudocosts?: Float64Array;
  /** The LPs allowed, each counted by its size. */
  readonly work: number;
  /** Those that the root may spend on lift-and-project cuts besides. */
  readonly cutWork?: number;
  /** Whether to finish each subtree before the next, which keeps few nodes open. */
  readonly isDepthFirst: boolean;
  /** How many local solves may be spent on points that are only promising. */
  readonly guesses: number;
}

/** One iteration of outer approximation. */
export interface MasterTask {
  readonly kind: "master";
  /** Those of the iterations before. Absent in the first. */
  readonly cuts?: readonly Row[];
}

/** Seeks a plan with other binaries than the incumbent's and those of the points `tried`. */
export interface ProposalTask {
  readonly kind: "proposal";
  readonly tried: readonly Float64Array[];
  /** Where each of its MILPs looks, relative to the incumbent. */
  readonly scopes: readonly ("anywhere" | "near values" | "near binaries")[];
}

/** Its `from` is the incumbent, and its `cutoff` the incumbent's objective in the model's own sense. */
export interface ProofJob extends StartJob {
  readonly task: TreeTask | MasterTask | ProposalTask;
  readonly gap: number;
}

export interface TreeReport {
  readonly kind: "tree";
  readonly open: readonly Node[];
  /** The least bound of the nodes that were closed. */
  readonly closed: number;
  readonly solved: number;
  /** What was learnt, to be added to the task's. */
  readonly pseudocosts?: Float64Array;
}

export interface MasterReport {
  readonly kind: "master";
  /** The back end's word for the MILP's optimum, if it was solved to its end. It is no bound. */
  readonly claim?: number;
  readonly cuts: readonly Row[];
  /** Whether the same master, with no more cuts, would come next. */
  readonly isStuck: boolean;
}

export interface ProposalReport {
  readonly kind: "proposal";
  readonly tried: readonly Float64Array[];
}

export interface ProofOutcome {
  readonly index: number;
  readonly report: TreeReport | MasterReport | ProposalReport;
  /** The job's best local solve, if it made any. */
  readonly plan?: StartOutcome;
  readonly counts: Pick<Solution, "iterations" | "evaluations">;
}

/** The bound from which a node is closed, given the best objective so far. It errs toward a smaller gap. */
export function targetFor(objective: number, gap: number): number {
  if (objective === Infinity) return Infinity;
  // A later, better plan may be nearer to 0, where the same distance is a larger share.
  return objective - 0.99 * gap * Math.max(1, Math.abs(objective) / (1 + (objective > 0 ? 0 : gap)));
}
