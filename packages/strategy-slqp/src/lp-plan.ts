import type { Linearization, StrategyContext } from "@stepbound/core";
import { refine } from "./active-set.js";
import { dot, weightedLength } from "./algebra.js";
import { forecast } from "./local-model.js";
import { bestAlong, meritWeights, promisedDecrease, violationDecrease } from "./merit.js";
import { firstOrderMultipliers } from "./multipliers.js";
import type { Memory, Plan, Workspace } from "./plan.js";
import { LARGEST_PENALTY, nextPenalty, steer } from "./steering.js";
import { P } from "./tune.js";
import { BELOW, FREE, freedomOf, reachedBy } from "./working-set.js";

/** The LP's step and working set, improved by curvature where they leave freedom. Gives nothing if the LP fails. */
export async function lpPlan(
  space: Workspace,
  memory: Memory,
  at: Linearization,
  metric: Float64Array,
  isIdle: Uint8Array,
  solveLp: StrategyContext["solveLp"],
): Promise<Plan | undefined> {
  let worst = 0;
  for (let i = 0; i < at.rowLower.length; i++) worst = Math.max(worst, at.rowLower[i], -at.rowUpper[i]);
  const lpRadius = Math.min(memory.radius, Math.max(memory.lpRadius, 10 * worst));
  const tolerance = 1e-8 * Math.min(lpRadius, 1) + 1e-15;
  // The rows bend away from the step by about this much anyway.
  const tolerated = Math.max(tolerance, P("KAP", 1e-3) * Math.min(memory.lpRadius, lpRadius, 1) ** 2);
  const stepBounds = metric.map((weight, j) => (isIdle[j] && P("FIXI", 1) ? 0 : lpRadius / weight));
  const lp = await steer(solveLp, at, stepBounds, at.objectiveWeight === 0 ? 1 : memory.penalty, tolerated);
  if (!lp) return undefined;
  const { penalty } = lp;
  memory.penalty = penalty;
  memory.lpRadius = lpRadius;

  const model = space.modelAt(at, (P("VLP", 0) && !lp.isFeasible ? undefined : memory.multipliers) ?? lp.multipliers);
  const linear = forecast(model, lp.step);
  let set = reachedBy(at, lp.step, linear.rowChange, lp.multipliers, tolerance, lp.violation <= tolerated);
  const mayViolate = set.rows.some((state) => state >= BELOW);
  const lpWeights = meritWeights(memory.weights, at, linear, [lp.multipliers], penalty);
  const isVertex =
    freedomOf(set) <= 0 &&
    lp.step.every((move, j) => set.variables[j] !== FREE || Math.abs(move) < stepBounds[j] * (1 - 1e-9));
  const linearDecrease = violationDecrease(at, linear.rowChange, lpWeights) - dot(at.gradient, lp.step);
  let isExact = !mayViolate;
  let note = "vertex";
  let estimates = set.multipliers;
  let multipliers = estimates;
  const isSteep =
    lpRadius >= 0.5 * memory.radius && linearDecrease > P("STEEP", 0.1) * lpRadius && memory.ratio > P("STR", 0.5);
  isExact &&= isVertex;
  if (!(isVertex || isSteep) || promisedDecrease(at, linear, lpWeights) < 0.9 * linearDecrease) {
    const problem = { model, kkt: space.kkt, radius: memory.radius, shift: memory.shift };
    const w0 = space.kkt.work;
    const free = freedomOf(set);
    const refined = refine(problem, set, penalty, mayViolate);
    set = refined.set;
    memory.shift = problem.shift;
    isExact = !mayViolate && refined.isComplete;
    estimates = firstOrderMultipliers(space.projector, model, set, problem.shift);
    multipliers =
      (isExact && problem.shift === 0 && !P("LSALL", 0)) || (mayViolate && P("VQP", 1)) ? set.multipliers : estimates;
    note = `qp ${refined.isComplete ? "" : "incomplete"} free ${free} work ${(space.kkt.work - w0).toExponential(0)}`;
  }
  let best = forecast(model, set.step);
  const weights = meritWeights(memory.weights, at, best, [lp.multipliers, multipliers], penalty, !mayViolate);
  memory.weights = weights;
  memory.isRough = estimates !== set.multipliers;
  memory.penalty = mayViolate ? Math.max(1, penalty * P("PDV", 1)) : nextPenalty(penalty, lp.multipliers);
  memory.multipliers = multipliers.map((multiplier, i) => Math.max(-weights[i], Math.min(weights[i], multiplier)));

  const cauchy = bestAlong(model, linear, weights);
  if (promisedDecrease(at, best, weights) < P("CAU", 0.5) * promisedDecrease(at, cauchy, weights) - 1e-15) {
    best = bestAlong(model, best, weights);
    isExact = false;
    note += " cut";
    if (!(promisedDecrease(at, best, weights) >= promisedDecrease(at, cauchy, weights))) {
      best = cauchy;
      note += " cauchy";
    }
  }
  const isBlocked =
    mayViolate &&
    !at.feasible &&
    (lp.possibleProgress <= 1e-6 * Math.min(lpRadius, at.violation) || penalty >= LARGEST_PENALTY) &&
    (at.objectiveWeight !== 0 || weightedLength(best.step, metric) < 1e-6);
  return { model, forecast: best, set, offers: [estimates, lp.multipliers], isExact, isBlocked, note };
}
