// A local solve of a model whose values may be noisy, kinked, flat or undefined.
//
//   1. Solve as if it were smooth, and estimate the noise where that ends. If it is smooth there, also
//      along joint directions (ties.ts), that is the answer.
//   2. Improve the incumbent by the method for what was found:
//        noise                   SLP with a relaxed ratio,          noise-tolerant.ts
//                                then Newton steps                  newton.ts
//        a jump                  compass search                     direct-search.ts
//        a plateau               a scan along rays                  direct-search.ts
//        a kink                  the bundle method                  bundle.ts
//        a hidden constraint     the same, with its plane as a cut  hidden-constraint.ts
//   3. Solve again from there. Stop if its status holds despite the errors of the differences (kkt-errors.ts), or if
//      nothing was gained. Otherwise estimate the noise again and go to 2.
import type { DifferentiableProblem } from "@stepbound/model";
import { algebraOf } from "@stepbound/model/internal";
import { Interruption } from "../../evaluation/budget.js";
import type { Values } from "../../evaluation/evaluator.js";
import type { OptimizeOptions } from "../../options.js";
import type { Solution } from "../../result.js";
import { ROUNDING, tolerancesOf } from "../../termination/tolerances.js";
import { bundleMethod } from "./bundle.js";
import { Context, type LocalSolve } from "./context.js";
import { HessianSupply } from "./differenced-hessian.js";
import { compassSearch, pollOnce, scanJointly, scanVariables } from "./direct-search.js";
import { stoppingWhenRough } from "./early-stop.js";
import { farSide, isAtEdge } from "./hidden-constraint.js";
import { isOptimalDespiteErrors } from "./kkt-errors.js";
import { newtonMethod } from "./newton.js";
import { solveInNoise } from "./noise-tolerant.js";
import { project } from "./projection.js";
import { type Evidence, flatOutputIn, stalledSolution, withNoise } from "./report.js";
import { isOnTie } from "./ties.js";

const MOST_ROUNDS = 12;
/** In noise, an ordinary solve only checks whether its start passes the KKT test. */
const ITERATIONS_TO_CONFIRM = 10;

/** Whether some of the problem's values come from code, or its derivatives from differences. */
export function isBlackBox(problem: DifferentiableProblem): boolean {
  return problem.differenceEvaluations !== undefined || algebraOf(problem)?.simulations.length !== 0;
}

const isConclusive = ({ status }: Solution): boolean => status === "optimal" || status === "infeasible";

/** An ordinary solve from `x`. Half of the optimality tolerance is left for the errors of the differences. */
async function solveFrom(context: Context, x: Float64Array, iterations = context.iterationShare): Promise<Solution> {
  const solution = await context.solve({
    strategy: stoppingWhenRough(context),
    start: { x },
    optimalityTolerance: Math.max(ROUNDING, tolerancesOf(context.options).optimalityTolerance / 2),
    maxIterations: context.isNoisy ? ITERATIONS_TO_CONFIRM : iterations,
  });
  if (Number.isFinite(solution.objective) && !context.isNoisy) context.offer(solution);
  context.throwAtLimit(solution);
  return solution;
}

/** Steps 2 and 3. Gives the last local solve, if its status may hold. */
async function improve(context: Context, evidence: Evidence): Promise<Solution | undefined> {
  const from = context.incumbent;
  const { hasPlateau, flatOutputs, hasJump } = context.roughness ?? {};
  const hasGained = (): boolean => context.isBetter(context.incumbent, from, context.significantReduction(from));
  if (context.isNoisy) {
    const unbounded = await solveInNoise(context, from.x);
    if (unbounded || hasGained()) return unbounded;
    if (hasJump) await compassSearch(context);
    if (context.hasTies) await scanJointly(context);
    evidence.newton = await newtonMethod(context);
    if (hasGained()) return undefined;
  }
  if (hasPlateau || flatOutputs?.size) {
    await scanVariables(context);
    if (!hasGained() && context.free.length > 1 && flatOutputIn(context, from)) await scanJointly(context);
    if (hasGained()) return solveFrom(context, context.incumbent.x, Infinity);
  }
  const wasAtEdge = await isAtEdge(context, context.incumbent.x);
  if (!wasAtEdge && !context.isNoisy && !context.hasKink) {
    // The model is smooth, and its differences now have shorter steps.
    const solution = await solveFrom(context, from.x, Infinity);
    if (solution.status !== "stalled") return solution;
  }
  evidence.isStationary = !wasAtEdge && (evidence.newton?.reduction ?? Infinity) <= context.significantReduction(from);
  evidence.isStationary ||= await bundleMethod(context);
  if (!hasGained() && context.hasKink) await pollOnce(context);
  if (!wasAtEdge || !(await isAtEdge(context, context.incumbent.x))) return solveFrom(context, context.incumbent.x);
  // The quadratic model does not hold across an edge.
  evidence.newton = undefined;
  const beyond = await farSide(context, context.incumbent.x);
  return beyond && (context.isNoisy ? solveInNoise(context, beyond.x) : solveFrom(context, beyond.x));
}

/** Whether the differences behind a claim say nothing: at a tie, or of an output that does not respond. */
async function isUnfounded(context: Context, solution: Solution): Promise<boolean> {
  const isTied = await isOnTie(context, solution);
  context.hasTies ||= isTied;
  return isTied || flatOutputIn(context, solution) !== undefined;
}

/** Whether `optimal` or `infeasible` holds with the noise at its point. */
async function holds(context: Context, solution: Solution): Promise<boolean> {
  const roughness = await context.estimateNoise(solution.x);
  if (await isUnfounded(context, solution)) return false;
  if (solution.status === "infeasible") return context.excess(solution) > 0 && !roughness?.hasKink;
  return isOptimalDespiteErrors(context, solution);
}

async function continueFrom(context: Context, first: Solution, evidence: Evidence): Promise<Solution> {
  if (!isConclusive(first) && first.status !== "stalled") return first;
  const roughness = await context.estimateNoise(first.x);
  const isFounded = isConclusive(first) && !(await isUnfounded(context, first));
  if (!roughness && (isConclusive(first) ? isFounded : !(await isAtEdge(context, first.x)))) return first;
  const point = await context.linearize(first);
  if (context.isNoisy) context.incumbent = await project(context, first, point);
  // Roughness that shows only over long steps leaves the first status standing, unless a better point is found.
  const isFirstSound = isFounded && roughness?.isSmoothNearby;

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { incumbent: before, isNoisy: wasNoisy, hasTies: hadTies } = context;
    evidence.newton = evidence.isStationary = undefined;
    const last = await improve(context, evidence);
    if (last?.status === "unbounded") return last;
    const margin = context.significantReduction(before);
    const isBeaten = (other: Values): boolean => context.isBetter(context.incumbent, other, margin);
    const hasGained = isBeaten(before);
    if (isFirstSound && !isBeaten(first)) return first;
    if (last && isConclusive(last) && !isBeaten(last) && (await holds(context, last))) {
      return withNoise(context, last, evidence);
    }
    // Noise or a tie that this round has found gets a round of its own methods.
    if (!hasGained && (wasNoisy || !context.isNoisy) && hadTies === context.hasTies) break;
    await context.estimateNoise(context.incumbent.x);
  }
  return stalledSolution(context, evidence);
}

export async function solveBlackBox(
  problem: DifferentiableProblem,
  options: OptimizeOptions,
  maxIterations: number,
  solveLocally: LocalSolve,
): Promise<Solution> {
  const context = new Context(problem, options, maxIterations, solveLocally);
  const hessians = new HessianSupply(context);
  context.strategy = hessians.supplied(options.strategy);
  const evidence: Evidence = {};
  let solution = await context.solve({ strategy: stoppingWhenRough(context) });
  context.incumbent = solution;
  try {
    const first = solution;
    solution = await continueFrom(context, first, evidence);
    // A smooth model has stalled.
    if (solution === first && first.status === "stalled" && hessians.hasten())
      solution = await continueFrom(context, await solveFrom(context, first.x, Infinity), evidence);
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    solution = await stalledSolution(context, evidence, error);
  }
  const { budget, guard, evaluator } = context;
  const effort = { iterations: budget.iterations, seconds: budget.seconds(), evaluations: evaluator.counts() };
  return { ...solution, ...effort, ...(guard.note && { notes: [...(solution.notes ?? []), guard.note] }) };
}
