// Nonlinear branch and bound (Dakin, 1965; Gupta and Ravindran, 1985). A node is a box, solved with every variable
// continuous. It is pruned if its optimum is no better than the incumbent. Otherwise its most fractional integer splits it:
//
//   yⱼ ≤ ⌊ȳⱼ⌋   and   yⱼ ≥ ⌊ȳⱼ⌋ + 1.
//
// The solves are local, so a tree run to its end is exact only for a convex model.

import type { Solution } from "@stepbound/core";
import { type Box, clamp, copyOf, WHOLE } from "../box.js";
import { allowanceFor } from "../integer/allowance.js";
import { isRelaxationEmpty } from "../relaxation/checks.js";
import type { StartContext } from "../start/context.js";
import { SHORT_SOLVE } from "../start/nlp-solver.js";
import { isConvexConflict } from "./emptiness.js";
import { type IndicatorRow, indicatorRows, mostViolatedIndicator, undecided } from "./indicators.js";

interface Node {
  readonly box: Box;
  /** The solution of the parent node. */
  readonly parent: Solution;
}

function mostFractional(integers: readonly number[], x: Float64Array, least: number): number | undefined {
  let chosen: number | undefined;
  let farthest = least;
  for (const j of integers) {
    const distance = Math.abs(x[j] - Math.round(x[j]));
    if (distance > farthest) [chosen, farthest] = [j, distance];
  }
  return chosen;
}

/** The two parts of `box` on either side of `value` in variable `j`, the one that contains its nearest whole value last. */
function halves(box: Box, j: number, value: number): Box[] {
  const [down, up] = [copyOf(box), copyOf(box)];
  down.upper[j] = clamp(Math.floor(value), box.lower[j], box.upper[j] - 1);
  up.lower[j] = down.upper[j] + 1;
  return value - down.upper[j] < 0.5 ? [up, down] : [down, up];
}

class Tree {
  readonly #context: StartContext;
  readonly #indicators: readonly IndicatorRow[];
  /** Searched depth first. */
  readonly #open: Node[] = [];
  /** Children of nodes whose solves found no point and no proof that there is none. Searched last, breadth first. */
  readonly #unresolved: Node[] = [];
  #isAllEmpty = true;

  constructor(context: StartContext, indicators: readonly IndicatorRow[]) {
    this.#context = context;
    this.#indicators = indicators;
  }

  async search(box: Box, root: Solution): Promise<boolean> {
    const context = this.#context;
    await this.#expand(box, this.#indicators.length > 0 ? await this.#solve({ box, parent: root }) : root);
    for (let left = allowanceFor(context.structure).solves; left > 0 && !context.plans.isSettled(); ) {
      const node = this.#open.pop() ?? this.#unresolved.shift();
      if (!node) return this.#isAllEmpty;
      if (this.#isPruned(node.parent)) continue;
      left--;
      await this.#expand(node.box, await this.#solve(node));
    }
    return false;
  }

  /** A locally infeasible node is pruned only once there is a plan, since `infeasible` can then no longer be claimed. */
  #isPruned({ status, objective }: Solution): boolean {
    if (status === "infeasible") return this.#context.plans.best?.feasible === true;
    return status === "optimal" && !this.#context.plans.isAhead(objective);
  }

  #freeIn({ lower, upper }: Box): number[] {
    return this.#context.structure.integers.filter((j) => lower[j] < upper[j]);
  }

  #solve({ box, parent: { x, rowMarginals, basis, feasible, status } }: Node): Promise<Solution> {
    const start = feasible && status !== "unbounded" ? { x, rowMarginals, basis } : this.#context.job.from;
    const omitted = undecided(this.#indicators, box).map(({ row }) => row);
    // A leaf cannot be split further, so before it counts as empty the local method must try all it can.
    const thorough = !this.#context.plans.best?.feasible && this.#freeIn(box).length === 0;
    return this.#context.nlp.solveRelaxed({ box, start, thorough, omitted }, thorough ? undefined : SHORT_SOLVE);
  }

  async #expand(box: Box, solution: Solution): Promise<void> {
    if (this.#isPruned(solution)) return;
    if (!solution.feasible || solution.status === "unbounded") return this.#bisect(box, solution);
    const context = this.#context;
    const { x, objective } = solution;
    const free = this.#freeIn(box);
    const violated = mostViolatedIndicator(context.structure, undecided(this.#indicators, box), box, solution);
    let j = violated ?? mostFractional(free, x, WHOLE);
    let isRoundingBad = violated !== undefined;
    if (j === undefined) {
      // The values are whole only if rounding them keeps the rows and the objective.
      const plan = await context.plans.solve({ x });
      isRoundingBad = !plan.feasible || context.ranking.beats(objective, plan.objective);
      if (isRoundingBad) j = mostFractional(free, x, 0) ?? free.at(0);
    }
    if (j === undefined) this.#isAllEmpty = false;
    else {
      const parts = halves(box, j, x[j]).map((part) => ({ box: part, parent: solution }));
      this.#open.push(...(isRoundingBad ? parts.reverse() : parts));
    }
  }

  /** Bisects a node whose solve gave no bound, unless it is shown to be empty. */
  async #bisect(box: Box, solution: Solution): Promise<void> {
    const context = this.#context;
    if (isConvexConflict(context.structure, box, solution)) return;
    const widthOf = (j: number): number => box.upper[j] - box.lower[j];
    const widest = this.#freeIn(box).reduce((a, b) => (a < 0 || widthOf(b) > widthOf(a) ? b : a), -1);
    if (widest < 0 && solution.status === "infeasible") return;
    if (!context.plans.best?.feasible && (await isRelaxationEmpty(context, box, "branch"))) return;
    if (widest < 0) {
      this.#isAllEmpty = false;
      if (solution.feasible) await context.plans.solve({ x: solution.x });
      return;
    }
    // An infinite range is cut at twice the distance each time.
    const [low, high] = [box.lower[widest], box.upper[widest]];
    const near = clamp(0, low, high);
    const beyond = near + (high === Infinity ? 1 : -1) * Math.max(1, Math.abs(near));
    const middle = high - low < Infinity ? (low + high) / 2 : beyond;
    for (const part of halves(box, widest, middle)) this.#unresolved.push({ box: part, parent: solution });
  }
}

/** Searches `box` from the solved `root`, within the allowance of solves. Tells whether every branch was shown empty. */
export async function branchAndBound(context: StartContext, box: Box, root: Solution): Promise<boolean> {
  const at = await context.model.tangentAt(context.plans.best?.feasible ? context.plans.best.x : root.x);
  return new Tree(context, at ? indicatorRows(context.structure, at) : []).search(box, root);
}
