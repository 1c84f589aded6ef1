import type { Linearization, Proposal, Stepper, Strategy, StrategyContext, Trial } from "@stepbound/core";
import { type QuadraticStep, refine, stepFromGuess } from "./active-set.js";
import { largest, weightedLength } from "./algebra.js";
import { curvatureOf } from "./curvature.js";
import type { EqualityProblem } from "./equality-step.js";
import { idleMoves } from "./idle-variables.js";
import { KktSystem } from "./kkt.js";
import { bestAlong, type Forecast, forecast, type LocalModel, promisedDecrease } from "./local-model.js";
import { negativeCurvature, nudge } from "./saddle.js";
import { LARGEST_PENALTY, steer } from "./steering.js";
import {
  BELOW,
  carriedTo,
  FREE,
  haveSameLimits,
  isHeld,
  reachedBy,
  suggestedBy,
  type WorkingSet,
} from "./working-set.js";

const P = (name: string, value: number): number =>
  Number((globalThis as { TUNE?: Record<string, string> }).TUNE?.[name] ?? value);
const DEBUG = P("DEBUG", 0);
const LINEAR_METRIC = P("LM", 1e-2);

function start({ problem, multipliers: warm, solveLp }: StrategyContext): Stepper {
  const curvature = curvatureOf(problem);
  const { sparsity } = problem;
  const hessian = new Float64Array(curvature.sparsity.columns.length);
  const metric = Float64Array.from(problem.variables.linear, (linear) => (linear ? LINEAR_METRIC : 1));
  let kktSystem: KktSystem | undefined;
  let first: Linearization | undefined;
  let last: Linearization | undefined;
  let multipliers: Float64Array | undefined = warm;
  let radius = P("R0", 1);
  let lpRadius = radius;
  let penalty = P("PEN0", 10);
  let weight = 0;
  let shift = 0;
  let set: WorkingSet | undefined;
  let isSettled = false;
  let model: LocalModel;
  let plan: Forecast;
  let cauchyLength = 0;
  let factored = false;
  let attempt: { best?: Trial; ratio: number; corrections: number; excess: number; final: boolean };
  let stuck = 0;
  let note = "";

  function rescale(from: Linearization, at: Linearization): void {
    const ratio = at.objectiveWeight === 0 ? 1 : from.scale.objective / at.scale.objective;
    multipliers = multipliers?.map((y, i) => (y * ratio * at.scale.rows[i]) / from.scale.rows[i]);
    penalty = Math.min(Math.max(penalty * ratio, 1), LARGEST_PENALTY);
    weight *= ratio;
    shift *= ratio;
  }

  function raiseWeight(at: Linearization, step: Forecast, need: number): void {
    weight = Math.max(P("WM", 1.5) * need, P("WD", 0.5) * weight, 1e-4);
    const progress = at.violation - step.violation;
    if (progress > 1e-14 && step.objectiveChange > 0)
      weight = Math.max(weight, Math.min(step.objectiveChange / (0.7 * progress), 100 * weight));
    penalty = Math.min(Math.max(10 * need, penalty / 2, 1), LARGEST_PENALTY);
  }

  function equalityProblem(): EqualityProblem {
    kktSystem ??= new KktSystem(sparsity, curvature.sparsity);
    return { model, kkt: kktSystem, radius, shift };
  }

  function finish(offers: Float64Array[]): Proposal {
    const { at } = model;
    attempt = { ratio: -Infinity, corrections: 0, excess: Infinity, final: false };
    const length = largest(plan.step);
    if (DEBUG)
      console.error(
        `f ${(at.objective * at.scale.objective).toPrecision(10)} v ${at.violation.toExponential(1)}>${plan.violation.toExponential(1)} F ${at.scale.objective.toExponential(0)} R ${radius.toExponential(1)} lp ${lpRadius.toExponential(1)} d ${weightedLength(plan.step, metric).toExponential(1)} pen ${penalty.toExponential(0)} w ${weight.toExponential(1)} sh ${shift.toExponential(0)} pred ${promisedDecrease(at, plan, weight).toExponential(1)} ${note}`,
      );
    if (length < 1e-15 || radius < 1e-14 || stuck > 3) return { multipliers: offers, stepBound: radius };
    return { step: plan.step, multipliers: offers, stepBound: radius };
  }

  return {
    async propose(at) {
      const isFirst = !last;
      if (last && last.scale !== at.scale) rescale(last, at);
      last = at;
      first ??= at;
      model = { at, sparsity, hessianSparsity: curvature.sparsity, hessian, metric };
      const restoring = at.objectiveWeight === 0;
      if (restoring) penalty = 1;
      let guess: WorkingSet | undefined;
      if (isFirst && (warm || at.rowLower.every((lower, i) => lower === at.rowUpper[i]))) {
        guess = suggestedBy(at, warm ?? new Float64Array(at.rowLower.length));
      } else if (set && isSettled && multipliers) guess = carriedTo(at, set.variables, set.rows, multipliers);
      if (guess) {
        curvature.evaluate(at, guess.multipliers, hessian);
        const equality = equalityProblem();
        const found = stepFromGuess(equality, guess);
        if (found && weightedLength(found.set.step, metric) <= 2 * radius) {
          const before = weight;
          plan = forecast(model, found.set.step);
          raiseWeight(at, plan, restoring ? 1 : largest(found.set.multipliers));
          if (promisedDecrease(at, plan, weight) > -1e-14) {
            set = found.set;
            shift = equality.shift;
            multipliers = set.multipliers;
            factored = true;
            cauchyLength = 0;
            note = "newton";
            return finish([multipliers]);
          }
          weight = before;
        }
      }

      let worst = 0;
      for (let i = 0; i < at.rowLower.length; i++) worst = Math.max(worst, at.rowLower[i], -at.rowUpper[i]);
      lpRadius = Math.min(radius, Math.max(lpRadius, 10 * worst));
      const tolerance = 1e-8 * Math.min(lpRadius, 1) + 1e-15;
      const lp = await steer(
        solveLp,
        at,
        metric.map((m) => lpRadius / m),
        penalty,
        tolerance,
      );
      if (!lp) {
        radius /= 10;
        isSettled = false;
        if (DEBUG) console.error("LP failed");
        if (++stuck > 3) return { multipliers: [], stepBound: radius };
        return this.propose(at);
      }
      penalty = lp.penalty;
      curvature.evaluate(at, multipliers ?? lp.multipliers, hessian);
      const lpPlan = forecast(model, lp.step);
      const reached = reachedBy(at, lp.step, lpPlan.rowChange, lp.multipliers, tolerance);
      const mayViolate = reached.rows.some((state) => state >= BELOW);
      const lpWeight = mayViolate ? penalty : Math.max(weight, 1.5 * largest(lp.multipliers));
      const isVertex = lp.step.every(
        (move, j) => reached.variables[j] !== FREE || Math.abs(move) * metric[j] < lpRadius * (1 - 1e-9),
      );
      const linearDecrease =
        lpWeight * (at.violation - lpPlan.violation) - lp.step.reduce((sum, move, j) => sum + move * at.gradient[j], 0);
      let quadratic: QuadraticStep;
      const freedom = reached.variables.filter((state) => state === FREE).length - reached.rows.filter(isHeld).length;
      if (isVertex && freedom <= 0 && promisedDecrease(at, lpPlan, lpWeight) >= 0.9 * linearDecrease) {
        quadratic = { set: reached, isComplete: true };
        factored = false;
        note = "vertex";
      } else {
        const equality = equalityProblem();
        const w0 = equality.kkt.work;
        quadratic = refine(equality, reached, penalty, mayViolate);
        shift = equality.shift;
        factored = quadratic.isComplete;
        note = `qp ${quadratic.isComplete ? "" : "incomplete"} free ${freedom} work ${(equality.kkt.work - w0).toExponential(0)}`;
      }
      isSettled = quadratic.isComplete && !mayViolate && set !== undefined && haveSameLimits(set, quadratic.set);
      set = quadratic.set;
      plan = forecast(model, set.step);
      if (mayViolate) weight = penalty;
      else raiseWeight(at, plan, restoring ? 1 : Math.max(largest(set.multipliers), largest(lp.multipliers)));
      multipliers = set.multipliers.map((y) => Math.max(-weight, Math.min(weight, y)));
      const cauchy = bestAlong(model, lpPlan, weight);
      cauchyLength = weightedLength(cauchy.step, metric);
      if (promisedDecrease(at, plan, weight) < promisedDecrease(at, cauchy, weight) * 0.99 - 1e-15) {
        plan = bestAlong(model, plan, weight);
        note += " cut";
        isSettled = false;
        if (!(promisedDecrease(at, plan, weight) >= promisedDecrease(at, cauchy, weight))) {
          plan = cauchy;
          note += " cauchy";
        }
      }
      const isHopeless =
        mayViolate &&
        !at.feasible &&
        (lp.possibleProgress <= 1e-6 * Math.min(lpRadius, at.violation) || penalty >= LARGEST_PENALTY);
      stuck = isHopeless && (!restoring || largest(plan.step) < 1e-6) ? stuck + 1 : 0;
      return finish([set.multipliers, lp.multipliers]);
    },

    *escapes(at, optimal) {
      curvature.evaluate(at, optimal, hessian);
      model = { ...model, at };
      const downhill = curvature.isExact ? negativeCurvature(model, equalityProblem().kkt, optimal) : undefined;
      if (downhill) yield downhill;
      if (!curvature.isExact && at === first) yield nudge(at);
      yield* idleMoves(problem, at);
    },

    judge(trial) {
      const { at } = model;
      const promised = promisedDecrease(at, plan, weight);
      const noise = 1e-14 * (Math.abs(at.objective) + weight * Math.sqrt(at.rowLower.length) + weight * at.violation);
      const length = weightedLength(plan.step, metric);
      let ratio = -Infinity;
      if (trial) {
        ratio =
          (at.objective - trial.objective + weight * (at.violation - trial.violation) + noise) /
          (Math.max(promised, 0) + noise);
        if (trial.violation > Math.max(P("VMAX", 10), 2 * at.violation)) ratio = Math.min(ratio, -1);
        const excess = trial.violation - plan.violation;
        if (ratio > attempt.ratio) {
          attempt.ratio = ratio;
          attempt.best = trial;
        }
        if (
          !attempt.final &&
          set &&
          ratio < P("SOC", 0.75) &&
          weight * excess > 0.1 * promised &&
          excess < 0.7 * attempt.excess &&
          attempt.corrections < P("NSOC", 4)
        ) {
          const { kkt } = equalityProblem();
          if (!factored) kkt.factor(model, set, 10 * largest(hessian) + 1);
          factored = true;
          const move = kkt.respondToRows(plan.rowChange.map((change, i) => change - trial.rowChange[i]));
          const size = weightedLength(move, metric);
          if (size > 0 && size <= P("SOCL", 1) * Math.max(length, 1e-8)) {
            attempt.corrections++;
            attempt.excess = excess;
            return trial.step.map((value, j) => value + move[j]);
          }
        }
      }
      if (!attempt.final && attempt.best && attempt.best !== trial && attempt.ratio > 1e-4 && attempt.corrections > 0) {
        attempt.final = true;
        return attempt.best.step;
      }
      attempt.final = true;
      if (DEBUG) console.error(`      ratio ${ratio.toPrecision(3)} soc ${attempt.corrections}`);
      const accepted = ratio > 1e-4;
      const reach = length || largest(plan.step);
      if (ratio >= 0.7) radius = Math.min(Math.max(radius, P("GROW", 2.5) * reach), P("RMAX", 1e3));
      else if (ratio < 0.2)
        radius = Math.min(radius, Math.max(reach, accepted ? radius / 10 : 0)) * (accepted ? 0.5 : P("SHR", 0.3));
      lpRadius = Math.min(radius, Math.max(P("LPG", 2.5) * reach, cauchyLength, 0.1 * lpRadius, 1e-7));
      return accepted;
    },
  };
}

/** The default method: an LP chooses the limits that bind, and a quadratic step on them adds curvature. */
export function slqp(): Strategy {
  return { name: "slqp", start };
}
