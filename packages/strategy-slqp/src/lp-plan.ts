import type { Linearization, StrategyContext } from "@stepbound/core";
import { refine } from "./active-set.js";
import { dot, largest, weightedLength } from "./algebra.js";
import { bestAlong, forecast, promisedDecrease } from "./local-model.js";
import { followMultipliers } from "./merit.js";
import { firstOrderMultipliers } from "./multipliers.js";
import type { Memory, Plan, Workspace } from "./plan.js";
import { LARGEST_PENALTY, steer } from "./steering.js";
import { P } from "./tune.js";
import { BELOW, FREE, freedomOf, reachedBy } from "./working-set.js";

/** The LP's step and working set, improved by curvature where they leave freedom. Gives nothing if the LP fails. */
export async function lpPlan(
  space: Workspace,
  memory: Memory,
  at: Linearization,
  metric: Float64Array,
  solveLp: StrategyContext["solveLp"],
): Promise<Plan | undefined> {
  let worst = 0;
  for (let i = 0; i < at.rowLower.length; i++) worst = Math.max(worst, at.rowLower[i], -at.rowUpper[i]);
  const lpRadius = Math.min(memory.radius, Math.max(memory.lpRadius, 10 * worst));
  const tolerance = 1e-8 * Math.min(lpRadius, 1) + 1e-15;
  const stepBounds = metric.map((weight) => lpRadius / weight);
  const lp = await steer(solveLp, at, stepBounds, at.objectiveWeight === 0 ? 1 : memory.penalty, tolerance);
  if (!lp) return undefined;
  const { penalty } = lp;
  memory.penalty = penalty;
  memory.lpRadius = lpRadius;

  const model = space.modelAt(at, memory.multipliers ?? lp.multipliers);
  const linear = forecast(model, lp.step);
  let set = reachedBy(at, lp.step, linear.rowChange, lp.multipliers, tolerance);
  const mayViolate = set.rows.some((state) => state >= BELOW);
  const lpWeight = mayViolate ? penalty : Math.min(penalty, Math.max(memory.weight, 1.5 * largest(lp.multipliers)));
  const isVertex =
    freedomOf(set) <= 0 &&
    lp.step.every((move, j) => set.variables[j] !== FREE || Math.abs(move) < stepBounds[j] * (1 - 1e-9));
  const linearDecrease = lpWeight * (at.violation - linear.violation) - dot(at.gradient, lp.step);
  let isExact = !mayViolate;
  let note = "vertex";
  let estimates = set.multipliers;
  let multipliers = estimates;
  if (!isVertex || promisedDecrease(at, linear, lpWeight) < 0.9 * linearDecrease) {
    const problem = { model, kkt: space.kkt, radius: memory.radius, shift: memory.shift };
    const w0 = space.kkt.work;
    const free = freedomOf(set);
    const refined = refine(problem, set, penalty, mayViolate);
    set = refined.set;
    memory.shift = problem.shift;
    isExact &&= refined.isComplete;
    estimates = firstOrderMultipliers(space.projector, model, set, problem.shift);
    multipliers =
      (isExact && problem.shift === 0 && !P("LSALL", 0)) || (mayViolate && P("VQP", 1)) ? set.multipliers : estimates;
    note = `qp ${refined.isComplete ? "" : "incomplete"} free ${free} work ${(space.kkt.work - w0).toExponential(0)}`;
  }
  let best = forecast(model, set.step);
  if (mayViolate) {
    memory.weight = penalty;
    memory.penalty = Math.max(1, penalty * P("PDV", 1));
  } else followMultipliers(memory, at, best, P("WLS", 0) ? estimates : multipliers, penalty);
  const { weight } = memory;
  memory.multipliers = multipliers.map((multiplier) => Math.max(-weight, Math.min(weight, multiplier)));

  const cauchy = bestAlong(model, linear, weight);
  if (promisedDecrease(at, best, weight) < P("CAU", 0.5) * promisedDecrease(at, cauchy, weight) - 1e-15) {
    best = bestAlong(model, best, weight);
    isExact = false;
    note += " cut";
    if (!(promisedDecrease(at, best, weight) >= promisedDecrease(at, cauchy, weight))) {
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
