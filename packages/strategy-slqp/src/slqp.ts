import type { Linearization, Stepper, Strategy, StrategyContext, Trial } from "@stepbound/core";
import { largest, type Problem, weightedLength } from "./algebra.js";
import { curvatureOf } from "./curvature.js";
import { idleMoves, idleVariables, revival } from "./idle-variables.js";
import { ACCEPTABLE, judgement } from "./judgement.js";
import { KktSystem } from "./kkt.js";
import { lpPlan } from "./lp-plan.js";
import { promisedDecrease } from "./merit.js";
import { newtonPlan } from "./newton-plan.js";
import type { Memory, Plan, Workspace } from "./plan.js";
import { negativeCurvature, nudge } from "./saddle.js";
import { LARGEST_PENALTY } from "./steering.js";
import { P } from "./tune.js";
import { carriedTo, haveSameLimits, suggestedBy, type WorkingSet } from "./working-set.js";

function workspaceFor(problem: Problem, metric: Float64Array): Workspace {
  const curvature = curvatureOf(problem);
  const { sparsity } = problem;
  return {
    curvature,
    kkt: new KktSystem(sparsity, curvature.sparsity),
    projector: new KktSystem(sparsity, curvature.sparsity),
    flatModelAt: (at) => ({ at, sparsity, hessianSparsity: curvature.sparsity, metric }),
    modelAt(at, multipliers) {
      const hessian = new Float64Array(curvature.sparsity.columns.length);
      curvature.evaluate(at, multipliers, hessian);
      return { at, sparsity, hessianSparsity: curvature.sparsity, hessian, metric };
    },
  };
}

function rescale(memory: Memory, from: Linearization, at: Linearization): void {
  const ratio = at.objectiveWeight === 0 ? 1 : from.scale.objective / at.scale.objective;
  memory.multipliers = memory.multipliers?.map((y, i) => (y * ratio * at.scale.rows[i]) / from.scale.rows[i]);
  memory.penalty = Math.min(Math.max(memory.penalty * ratio, 1), LARGEST_PENALTY);
  memory.weights = memory.weights.map((weight) => weight * ratio);
  memory.shift *= ratio;
}

function resize(memory: Memory, length: number, ratio: number): void {
  const { radius } = memory;
  memory.ratio = ratio;
  if (ratio >= 0.7) memory.radius = Math.min(Math.max(radius, P("GROW", 2.5) * length), P("RMAX", 1e3));
  else if (ratio <= ACCEPTABLE) memory.radius = P("SHR", 0.3) * Math.min(radius, length);
  else if (ratio < 0.2) memory.radius = 0.5 * Math.min(radius, Math.max(length, radius / 10));
  memory.lpRadius = Math.min(memory.radius, Math.max(P("LPG", 2.5) * length, 0.1 * memory.lpRadius, 1e-7));
}

function start({ problem, multipliers: warm, solveLp }: StrategyContext): Stepper {
  const metric = Float64Array.from(problem.variables.linear, (linear) => (linear ? P("LM", 1e-2) : 1));
  const space = workspaceFor(problem, metric);
  const hasInequalities = problem.rows.lower.some((lower, i) => lower !== problem.rows.upper[i]);
  const memory: Memory = {
    radius: P("R0", 1),
    lpRadius: P("R0", 1),
    penalty: P("PEN0", 10),
    weights: new Float64Array(problem.rows.lower.length),
    shift: 0,
    ratio: P("RAT0", 1),
    multipliers: warm,
  };
  let first: Linearization | undefined;
  let plan: Plan | undefined;
  let isSettled = false;
  let judging: ReturnType<typeof judgement> | undefined;
  let blocked = 0;
  let isResting = false;
  let reviving: Linearization | undefined;
  let crawling = 0;

  function guessAt(at: Linearization): WorkingSet | undefined {
    const { multipliers = new Float64Array(at.rowLower.length) } = memory;
    if (plan && isSettled) return carriedTo(at, plan.set.variables, plan.set.rows, multipliers);
    return !hasInequalities || (warm && !plan) ? suggestedBy(at, multipliers) : undefined;
  }

  return {
    async propose(at) {
      first ??= at;
      const isIdle = idleVariables(problem, at);
      const wakeUp =
        !at.feasible && plan && plan.forecast.violation > 0.01 * plan.model.at.violation && !reviving && P("REV", 1)
          ? revival(at, isIdle)
          : undefined;
      reviving = wakeUp && at;
      if (P("DEBUG", 0) && wakeUp) console.error("revive", wakeUp.filter((v) => v).length);
      if (wakeUp) return { step: wakeUp, multipliers: [], stepBound: memory.radius };
      const last = plan;
      if (last && last.model.at.scale !== at.scale) rescale(memory, last.model.at, at);
      // Where a row's slopes vanish at the solution, closing its last violation upsets the other conditions for ever.
      isResting = !isResting && at.feasible && last !== undefined && at.violation > 1e-2 * largest(last.forecast.step);
      const guess = guessAt(at);
      let next = guess && newtonPlan(space, memory, at, guess, isResting);
      isSettled = next !== undefined;
      for (let failures = 0; !next; failures++) {
        if (failures === 3) return { multipliers: [], stepBound: memory.radius };
        next = await lpPlan(space, memory, at, metric, isIdle, solveLp);
        if (next) isSettled = next.isExact && last !== undefined && haveSameLimits(last.set, next.set);
        else memory.radius /= 10;
      }
      plan = next;
      judging = undefined;
      blocked = plan.isBlocked ? blocked + 1 : 0;
      const isShort =
        !at.feasible && plan.forecast.violation > (at.objectiveWeight === 0 ? 0.999 : P("SHORT", 0.8)) * at.violation;
      crawling = isShort ? crawling + 1 : Math.max(0, crawling - 2);
      const { step } = plan.forecast;
      if (P("DEBUG", 0))
        console.error(
          `f ${(at.objective * at.scale.objective).toPrecision(10)} v ${at.violation.toExponential(1)}>${plan.forecast.violation.toExponential(1)} F ${at.scale.objective.toExponential(0)} R ${memory.radius.toExponential(1)} lp ${memory.lpRadius.toExponential(0)} d ${weightedLength(step, metric).toExponential(1)} pen ${memory.penalty.toExponential(0)} w ${largest(memory.weights).toExponential(0)} sh ${memory.shift.toExponential(0)} pred ${promisedDecrease(at, plan.forecast, memory.weights).toExponential(1)} ${plan.note}`,
        );
      const isOver = largest(step) < 1e-15 || memory.radius < 1e-14 || blocked > 3 || crawling > P("CRAWL", 12);
      return { step: isOver ? undefined : step, multipliers: plan.offers, stepBound: memory.radius };
    },

    judge(trial: Trial | undefined) {
      if (reviving)
        return (
          trial !== undefined &&
          trial.violation <= 1.001 * reviving.violation &&
          trial.objective <= reviving.objective + 1e-6
        );
      const { forecast } = plan as Plan;
      judging ??= judgement(space, plan as Plan, memory.weights, trial);
      const { done, value } = judging.next(trial);
      if (!done) return value;
      judging = undefined;
      if (P("DEBUG", 0)) console.error(`  ratio ${value.toPrecision(3)}`);
      resize(memory, weightedLength(forecast.step, metric), value);
      return value > ACCEPTABLE;
    },

    *escapes(at, multipliers) {
      if (space.curvature.isExact) {
        const downhill = negativeCurvature(space.modelAt(at, multipliers), space.kkt, multipliers);
        if (downhill) yield downhill;
      } else if (!first || at === first) yield nudge(at);
      yield* idleMoves(problem, at);
    },
  };
}

/** The default method: an LP chooses the limits that bind, and a quadratic step on them adds curvature. */
export function slqp(): Strategy {
  return { name: "slqp", start };
}
