// The first start of a model with integers. It is often the only one, so it runs each method in turn until a plan meets
// the bound:
//
//   1. outer approximation, if the model is convex   proof/convex-default.ts
//   2. the McCormick relaxation, as a MILP           relaxation/solve-relaxation.ts
//   3. enumeration, if no variable is continuous     enumeration.ts
//   4. the continuous relaxation, rounded            successive-milp.ts
//   5. branch and bound                              branch-and-bound/tree.ts
//
// A MILP's optimum says when to stop. What is reported as the bound has been checked: relaxation/checks.ts.

import type { Solution } from "@stepbound/core";
import { type Box, clamp, inside, WHOLE } from "../box.js";
import { isContinuousConflict } from "../branch-and-bound/emptiness.js";
import { branchAndBound } from "../branch-and-bound/tree.js";
import { checkClaim, isRelaxationEmpty } from "../relaxation/checks.js";
import { type Relaxed, solveRelaxation } from "../relaxation/solve-relaxation.js";
import type { StartContext } from "../start/context.js";
import type { Findings } from "../start/job.js";
import { SHORT_SOLVE } from "../start/nlp-solver.js";
import { type Structure, withWholeBounds } from "../structure.js";
import { evaluateEveryPoint, isEnumerable } from "./enumeration.js";
import { improveAssignment, roundAndImprove, solveAssignment } from "./successive-milp.js";

const NO_WHOLE_POINT = "No point with whole values keeps all the limits.";

async function infeasible(context: StartContext, message: string, isFinal: boolean): Promise<Findings> {
  const shown = context.plans.best ?? (await context.plans.solve(context.job.from, SHORT_SOLVE));
  return shown.feasible ? {} : { verdict: { ...shown, status: "infeasible", message }, isFinal };
}

/** The relaxed model is unbounded, as `far` shows. That point is too far out to start from, but gives a direction. */
async function confirmUnbounded(context: StartContext, x: Float64Array, far: Solution): Promise<Findings> {
  const toward = x.map((value, j) => value + clamp(far.x[j] - value, -1, 1) * Math.max(1, Math.abs(value)));
  await improveAssignment(context, await solveAssignment(context, toward));
  if (context.plans.best?.status === "unbounded") return {};
  // If the ray is in the integers, rounding them keeps most of the gain that showed the relaxation to be unbounded.
  const rounded = await solveAssignment(context, far.x);
  const keepsGain = rounded.feasible && rounded.objective / far.objective > 1 / 2;
  return keepsGain ? { verdict: { ...rounded, status: "unbounded", message: far.message } } : {};
}

/** Whether the relaxation is close enough to the model to follow: it has its nonlinear terms, and bounds on every factor. */
function isWorthFollowing({ lifting: { products }, isQuadratic, box }: Structure): boolean {
  const isEnclosed = products.every((pair) => pair.every((j) => box.upper[j] - box.lower[j] < Infinity));
  return isEnclosed && (isQuadratic || products.length > 0);
}

/** Only a model that might gain by it waits for outer approximation to load. */
async function approximate(context: StartContext): Promise<Findings> {
  const { structure, job } = context;
  const isFewPoints = structure.isPureInteger && isEnumerable(structure);
  if (job.gap !== undefined || isFewPoints || !structure.problem.variables.linear.includes(0)) return {};
  const { approximateIfConvex } = await import("../proof/convex-default.js");
  return approximateIfConvex(context);
}

export async function searchIntegers(context: StartContext): Promise<Findings> {
  const { problem, integers } = context.structure;
  const { from } = context.job;
  const x = inside(problem.variables, from?.x ?? problem.variables.start);
  const box = withWholeBounds(context.structure, problem.variables);
  // A warm start with whole values is the first incumbent.
  if (from?.rowMarginals && integers.every((j) => Math.abs(x[j] - Math.round(x[j])) <= WHOLE)) {
    await context.plans.solve(from, SHORT_SOLVE);
  }

  const outer = await approximate(context);
  if (outer.isDone) return outer;

  const relaxed = await solveRelaxation(context, x);
  const { sense } = context.structure;
  const tightest = (...all: (number | undefined)[]): number | undefined =>
    all.reduce((a, b) => (a === undefined || (b !== undefined && sense * b > sense * a) ? b : a));
  const claim = tightest(relaxed.claim, outer.claim);
  const found = await fromRelaxation(context, { ...relaxed, claim }, x, box);
  if (found.verdict) return found;
  const bound = tightest(found.bound, relaxed.bound, outer.bound);
  return {
    bound: tightest(bound, await checkClaim(context, { ...relaxed, bound })),
    claim: tightest(claim, bound),
    isMilpCut: relaxed.isMilpCut,
  };
}

async function fromRelaxation(context: StartContext, relaxed: Relaxed, x: Float64Array, box: Box): Promise<Findings> {
  const { x: proposed, claim, isUnbounded } = relaxed;
  const isInfeasible = relaxed.isInfeasible && (await isRelaxationEmpty(context, box, "model"));
  const { isPureInteger } = context.structure;
  const { from } = context.job;
  const isSettled = (): boolean => context.plans.isSettled(claim);
  if (proposed && isWorthFollowing(context.structure)) {
    const plan = await solveAssignment(context, proposed);
    // A MILP with a point is unbounded exactly if its continuous relaxation is, and core can check that.
    if (isUnbounded && plan.feasible && (await context.nlp.solveRelaxed({ box, start: from })).status === "unbounded") {
      return {
        verdict: { ...plan, status: "unbounded", message: "The objective improves without end on feasible points." },
      };
    }
    if (!isSettled()) await improveAssignment(context, plan);
  }
  if (isSettled()) return {};

  const enumerated =
    isPureInteger && !isInfeasible && isEnumerable(context.structure) ? await evaluateEveryPoint(context) : undefined;
  if (typeof enumerated === "number") return { bound: enumerated };

  let root = await context.nlp.solveRelaxed({ box, start: from });
  if (isInfeasible || enumerated === "infeasible") {
    const found = await infeasible(context, NO_WHOLE_POINT, true);
    const { conflict } = root;
    return found.verdict && conflict ? { ...found, verdict: { ...found.verdict, conflict } } : found;
  }
  if (root.status === "unbounded") return confirmUnbounded(context, x, root);
  if (root.feasible || !context.plans.best?.feasible) await roundAndImprove(context, root.x);
  if (!root.feasible && !context.plans.best?.feasible && !context.budget.limit) {
    // Before it says that the model is infeasible, the local method must have tried all it can.
    root = await context.nlp.solveRelaxed({ box, start: { x: root.x }, thorough: true });
    if (root.feasible) await roundAndImprove(context, root.x);
  }
  if (isSettled()) return {};

  const isEmpty = await branchAndBound(context, box, root);
  if (context.plans.best?.feasible) return {};
  if (
    root.status === "infeasible" &&
    (isEmpty || (!context.budget.limit && isContinuousConflict(context.structure, root)))
  ) {
    return { verdict: root };
  }
  if (!isEmpty) return {};
  return infeasible(context, "No point found with whole values keeps all the limits, in any branch.", false);
}
