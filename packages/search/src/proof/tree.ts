// The tree of a proof between rounds: it hands out subtrees, and takes back what is left of them.

import { Frontier } from "./frontier.js";
import { type TreeReport, type TreeTask, targetFor } from "./job.js";

/** A round has up to so many subtrees, each of up to so many nodes. */
const HANDS = 4;
const NODES_A_HAND = 16;
/** The work of a subtree doubles from round to round between these. The most is about a second's. */
const WORK = { first: 50_000, most: 250_000 };
/** The most work for the root's lift-and-project cuts. */
const CUT_WORK = 2_000_000;
/** The local solves that a subtree may spend on points that are only promising. */
const GUESSES = 3;
/** Once the bound can rise no further, the tree is given up after so many rounds without a better plan. */
const PATIENCE = 3;

export class Tree {
  /** No point has a lower objective. Infinity if none is feasible. */
  bound: number = -Infinity;
  readonly #frontier = new Frontier();
  #pseudocosts: Float64Array | undefined;
  #futileRounds = 0;

  get hasWork(): boolean {
    return this.#frontier.size > 0 && this.#futileRounds < PATIENCE;
  }

  get shortfall(): "memory" | "relaxation" {
    return this.#frontier.hasOverflowed ? "memory" : "relaxation";
  }

  tasks(round: number): TreeTask[] {
    const frontier = this.#frontier;
    return frontier.deal(HANDS, NODES_A_HAND).map((nodes) => ({
      kind: "tree",
      nodes,
      pseudocosts: this.#pseudocosts,
      work: Math.min(WORK.most, WORK.first * 2 ** round),
      cutWork: CUT_WORK,
      isDepthFirst: frontier.isCrowded,
      guesses: GUESSES,
    }));
  }

  take({ open, closed, pseudocosts }: TreeReport): void {
    this.#frontier.add(open, closed);
    const before = this.#pseudocosts;
    this.#pseudocosts = pseudocosts?.map((sum, k) => sum + (before?.[k] ?? 0));
  }

  /** The nodes of a task that was lost keep the bounds that they had. */
  lose({ nodes }: TreeTask): void {
    for (const { bound } of nodes) this.#frontier.add([], bound);
  }

  /** Ends a round, in which the best objective went from `before` to `cutoff`. */
  settle(before: number, cutoff: number, gap: number): void {
    this.#frontier.settle(targetFor(cutoff, gap));
    // Range reduction has cut off the points that are worse than the incumbent of the time.
    this.bound = Math.max(this.bound, Math.min(this.#frontier.bound, before, cutoff));
    this.#futileRounds = this.#frontier.isHeldDown && cutoff === before ? this.#futileRounds + 1 : 0;
  }
}
