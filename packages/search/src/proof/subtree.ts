// Spatial branch and bound (Falk and Soland, 1969; Ryoo and Sahinidis, 1996). Each node is a box:
//
//   1. tighten it by propagation                      factorable/propagation.ts
//   2. bound it by an LP, with cuts                   node-bound.ts, probing.ts, root-cuts.ts
//   3. make a plan of the LP's point, if it promises  start/plans.ts
//   4. tighten it with the best plan's objective      range-reduction.ts
//   5. close it, or split it                          splits.ts, branching.ts
//
// A node that is closed leaves its bound behind, so nothing is ever taken on trust: not even a box that cannot be split.

import { type Box, copyOf } from "../box.js";
import type { StartContext } from "../start/context.js";
import { SHORT_SOLVE } from "../start/nlp-solver.js";
import type { BoundingLp } from "./bounding-lp.js";
import { type Choice, choose, Pseudocosts } from "./branching.js";
import { type Branch, type Node, type TreeReport, type TreeTask, targetFor } from "./job.js";
import { boundOf, type NodeBound, probed, type Warm } from "./node-bound.js";
import type { Prepared } from "./prepared.js";
import { reduceByCosts, reduceByLps } from "./range-reduction.js";
import { cutRoot } from "./root-cuts.js";
import { blindSplit, fractionalAt, integerSplits, type Split, spatialSplits, violationsAt } from "./splits.js";
import { startPoint } from "./start-point.js";

/** Rounds of cuts: at the root or a point with whole values, and elsewhere. */
const CUT_ROUNDS = { thorough: 24, quick: 1 };
/** The work that LPs may spend on the ranges of the root, and of a later node. */
const RANGE_WORK = { root: 600_000, node: 40_000 };
const RANGE_PASSES = 8;
/** Ranges are tightened by LPs at every so many levels, and again at once while that closes this share of the gap. */
const RANGE_LEVELS = 8;
const WORTH_A_PASS = 0.1;
/** A point whose relations are missed by no more than this is as good as a plan. */
const NEARLY_EXACT = 1e-6;
/** So many LPs in a row may fail, each in a smaller box, before the box is given up. */
const MOST_BLIND_LEVELS = 60;
/** Where costs are whole, a bound that passes a whole number by this much rises to the next. */
const PAST_WHOLE = 1e-3;

function narrowed(parent: Box, { column, isUp, limit }: Branch): Box {
  const box = copyOf(parent);
  (isUp ? box.lower : box.upper)[column] = limit;
  return box;
}

export class Subtree {
  readonly #context: StartContext;
  readonly #prepared: Prepared;
  readonly #root: Box;
  readonly #lp: BoundingLp;
  readonly #task: TreeTask;
  readonly #gap: number;
  readonly #pseudocosts: Pseudocosts;
  #closed = Infinity;
  #guesses: number;
  /** Local solves from points that seemed as good as plans, and that brought no gain. */
  #failures = 0;

  constructor(context: StartContext, prepared: Prepared, root: Box, lp: BoundingLp, task: TreeTask, gap: number) {
    this.#context = context;
    this.#prepared = prepared;
    this.#root = root;
    this.#lp = lp;
    this.#task = task;
    this.#gap = gap;
    this.#pseudocosts = new Pseudocosts(root.lower.length, task.pseudocosts);
    this.#guesses = task.guesses;
  }

  /** The best plan's objective. */
  get cutoff(): number {
    const { structure, job, plans } = this.#context;
    const known = [job.cutoff, plans.incumbent?.objective].map((value) => structure.sense * (value ?? Number.NaN));
    return Math.min(...known.filter(Number.isFinite));
  }

  get #target(): number {
    const target = targetFor(this.cutoff, this.#gap);
    const { hasWholeCost, model } = this.#prepared;
    return hasWholeCost
      ? Math.min(target, Math.ceil(target - model.constant) + model.constant - 1 + 2 * PAST_WHOLE)
      : target;
  }

  get #isLate(): boolean {
    const { budget, plans } = this.#context;
    return budget.limit !== undefined || plans.best?.status === "unbounded";
  }

  /** Dives from the best open node, and from the next when that dive ends, until the work is spent. */
  async explore(): Promise<TreeReport> {
    const { nodes, work, isDepthFirst } = this.#task;
    const open = nodes.toReversed();
    let solved = 0;
    for (let isDiving = true; open.length > 0 && this.#lp.work < work && !this.#isLate; ) {
      if (!isDiving && !isDepthFirst) open.sort((a, b) => b.bound - a.bound || a.depth - b.depth);
      const node = open.pop() as Node;
      const isWorthSolving = node.bound < this.#target;
      const children = isWorthSolving ? await this.#expand(node) : this.#close(node.bound);
      solved += Number(isWorthSolving);
      open.push(...children);
      isDiving = children.length > 0;
    }
    return { kind: "tree", open, closed: this.#closed, solved, pseudocosts: this.#pseudocosts.learnt };
  }

  #close(bound: number): Node[] {
    const { hasWholeCost, model } = this.#prepared;
    const whole = hasWholeCost ? Math.ceil(bound - model.constant - PAST_WHOLE) + model.constant : bound;
    this.#closed = Math.min(this.#closed, Math.max(bound, whole));
    return [];
  }

  async #expand(node: Node): Promise<Node[]> {
    const prepared = this.#prepared;
    const { branch, depth } = node;
    const box = branch ? narrowed(node.box ?? this.#root, branch) : copyOf(node.box ?? this.#root);
    let bound = node.bound;
    let found: NodeBound = node;
    let moved = branch && [branch.column];
    for (let pass = 0, rangeWork = this.#lp.work + (depth === 0 ? RANGE_WORK.root : RANGE_WORK.node); ; pass++) {
      const before = bound;
      const isLeft = prepared.propagator.tighten(box, this.cutoff, moved);
      found = isLeft ? await this.#bound(box, found, depth === 0) : { ...found, bound: Infinity };
      bound = Math.max(bound, found.bound);
      if (branch && pass === 0) this.#pseudocosts.record(branch, Math.min(found.bound, this.#target) - node.bound);
      if (bound < this.#target && found.z) await this.#tryPlan(box, found.z);
      if (bound >= this.#target) return this.#close(bound);
      if (this.#isLate) return [{ bound, depth, box, cuts: found.cuts, basis: found.basis }];

      const gap = this.#target < Infinity ? this.#target - before : Math.abs(before);
      const pays =
        pass === 0 || before === -Infinity || bound - before > WORTH_A_PASS * gap || (depth === 0 && pass < 2);
      const mayGoOn = (): boolean => this.#lp.work < rangeWork && !this.#isLate;
      const isDue = !prepared.isConvex && (depth === 0 || (depth % RANGE_LEVELS === 0 && this.#isWhole(box, found.z)));
      moved = reduceByCosts(prepared, box, found, this.cutoff);
      if (!isDue || !pays || pass >= RANGE_PASSES || !mayGoOn()) break;
      const more = await reduceByLps(prepared, this.#lp, box, found, this.cutoff, this.#wanted(found.z), mayGoOn);
      if (!more) return [];
      moved.push(...more);
      if (more.length === 0) break;
    }
    if (moved.length > 0 && !prepared.propagator.tighten(box, this.cutoff, moved)) return [];

    const choice = await this.#choose(box, { ...found, bound }, depth);
    // Range reduction may have left nothing to split, in a box whose bound is not yet known.
    if (!choice)
      return moved.length > 0
        ? [{ bound, depth: depth + 1, box, cuts: found.cuts, basis: found.basis }]
        : this.#close(bound);
    const children = choice.split.branches.map((side, k): Node => {
      const own = Math.max(bound, choice.bounds?.[k] ?? -Infinity);
      return { bound: own, depth: depth + 1, box, branch: side, cuts: found.cuts, basis: found.basis };
    });
    // The last is solved first: the side that is likely to lose less.
    const [down, up] = choice.bounds ?? choice.split.branches.map((side) => this.#pseudocosts.gainOf(side));
    return (down < up ? children.toReversed() : children).flatMap((child) =>
      child.bound >= this.#target ? this.#close(child.bound) : child,
    );
  }

  #isWhole(box: Box, z: Float64Array | undefined): boolean {
    return !z || fractionalAt(this.#prepared, box, z).length === 0;
  }

  async #bound(box: Box, { cuts, basis }: Warm, isRoot: boolean): Promise<NodeBound> {
    const [prepared, target] = [this.#prepared, this.#target];
    const solve = (warm: Warm, rounds: number) => boundOf(prepared, this.#lp, box, warm, target, rounds);
    const plain = await solve({ cuts, basis }, isRoot ? CUT_ROUNDS.thorough : CUT_ROUNDS.quick);
    if (!prepared.isConvex) return plain;
    let found = await probed(prepared, this.#lp, box, plain, { cutoff: this.cutoff, target, isRoot });
    const workEnds = this.#lp.work + (isRoot ? (this.#task.cutWork ?? 0) : 0);
    found = await cutRoot(prepared, this.#lp, box, found, target, () => this.#lp.work < workEnds && !this.#isLate);
    const isLeaf = prepared.curves.length > 0 && found.z && found.bound < target && this.#isWhole(box, found.z);
    return isLeaf && (!isRoot || found !== plain) ? solve(found, CUT_ROUNDS.thorough) : found;
  }

  /** The columns whose ranges are worth LPs, those of the worst relations first. */
  #wanted(z: Float64Array | undefined): number[] {
    const violations = z ? violationsAt(this.#prepared, this.#root, z) : new Map<number, number>();
    return this.#prepared.operands.toSorted((a, b) => (violations.get(b) ?? 0) - (violations.get(a) ?? 0));
  }

  async #tryPlan(box: Box, z: Float64Array): Promise<void> {
    const { plans, structure } = this.#context;
    if (!this.#isWhole(box, z)) return;
    const x = startPoint(structure, z);
    const isExact = [...violationsAt(this.#prepared, this.#root, z).values()].every((share) => share <= NEARLY_EXACT);
    const isNew = structure.integers.length === 0 || !plans.hasTried(x);
    if (isExact ? this.#failures > this.#task.guesses + 2 : !isNew || this.#guesses-- <= 0) return;
    const before = this.cutoff;
    await plans.solve({ x }, isExact ? 4 * SHORT_SOLVE : SHORT_SOLVE, false);
    if (isExact && this.cutoff >= before) this.#failures++;
  }

  #splits(box: Box, z: Float64Array): Split[] {
    const prepared = this.#prepared;
    // Range reduction may have left the point outside.
    const fractional = integerSplits(prepared, box, z);
    const spatial = (isPushedOnly: boolean): Split[] =>
      spatialSplits(prepared, box, z, violationsAt(prepared, this.#root, z, isPushedOnly));
    if (fractional.length > 0) return fractional;
    const splits = spatial(true);
    // A value that is all but whole may still let much through a big M.
    return splits.length > 0 ? splits : [...integerSplits(prepared, box, z, 0), ...spatial(false)];
  }

  async #choose(box: Box, found: NodeBound, depth: number): Promise<Choice | undefined> {
    const prepared = this.#prepared;
    const { z, bound } = found;
    const splits = z ? this.#splits(box, z) : [];
    if (splits.length > 0) {
      const workEnds = Math.max(this.#task.work, this.#lp.work + this.#task.work / 2);
      return choose(splits, this.#pseudocosts, bound, this.#target, async (branch) => {
        if (this.#isLate || this.#lp.work > workEnds) return undefined;
        const side = narrowed(box, branch);
        if (!prepared.propagator.tighten(side, this.cutoff, [branch.column])) return Infinity;
        return (await boundOf(prepared, this.#lp, side, found, this.#target, 0)).bound;
      });
    }
    // A simulator's output is no better known in a smaller box.
    if (prepared.model.hasUnknowns || (!z && depth > MOST_BLIND_LEVELS + prepared.integers.length)) return undefined;
    const isOutside = z?.some((value, j) => value < box.lower[j] || value > box.upper[j]);
    const columns = z && !isOutside ? prepared.integers : [...prepared.integers, ...prepared.operands];
    const split = blindSplit(prepared, this.#root, box, columns);
    return split && { split };
  }
}
