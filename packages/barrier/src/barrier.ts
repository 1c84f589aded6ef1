// A primal-dual interior-point method with a filter line search (Wächter and Biegler, 2006; Nocedal and Wright, chapter
// 19). It takes Newton steps on the KKT conditions of the barrier problem, as μ falls to 0:
//
//   min f(x) − μ·Σ log(distance to each bound)   subject to   c(x) − s = 0.
//
// It claims nothing. It hands a point and an active set to a strategy, or gives way to it when it falters.
import { BarrierParameter } from "./barrier-parameter.js";
import type { BarrierContext } from "./context.js";
import { crossOver, type Handover } from "./crossover.js";
import { Direction } from "./direction.js";
import { KktSystem } from "./kkt-system.js";
import { LineSearch } from "./line-search.js";
import { measure, type Residuals } from "./residuals.js";
import { restore } from "./restoration.js";
import { estimateMultipliers, firstIterate } from "./start.js";
import { hasDiverged, isNearlyFeasible, Termination } from "./termination.js";
import { TrialPoint } from "./trial-point.js";
import type { Workspace } from "./workspace.js";

export interface Barrier {
  readonly name: string;
  /** Nothing if the problem has no Hessian, or if the method faltered far from feasibility. */
  run(context: BarrierContext): Promise<Handover | undefined>;
}

/** The corrector is tried if its step to the boundary is at least this share of the affine step's. */
const CORRECTOR = 0.9;

async function run(context: BarrierContext): Promise<Handover | undefined> {
  const first = await firstIterate(context);
  if (!first) return undefined;
  const { form, iterate } = first;
  const kkt = new KktSystem(form);
  const [affine, direction] = [new Direction(form, kkt), new Direction(form, kkt)];
  const space: Workspace = { context, form, iterate, kkt, direction, trial: new TrialPoint(context, form, iterate) };
  const lineSearch = new LineSearch(space);
  const mu = new BarrierParameter(form);
  const termination = new Termination();
  estimateMultipliers(space);

  /** Gives the share of the Newton step that was taken, or 0. */
  async function newtonStep(residuals: Residuals): Promise<number> {
    // 3. The barrier parameter. A new one makes a new problem, with an empty filter.
    const before = mu.value;
    const isConvex = kkt.regularization === 0;
    mu.update(residuals, isConvex, () => affine.roughlyAffine(iterate).meanProduct(iterate));
    if (mu.isFree || mu.value !== before) lineSearch.filter.clear();

    // 4. Mehrotra's corrector, if its whole step is acceptable.
    if (
      mu.isFree &&
      isConvex &&
      direction.toward(iterate, mu.value, iterate.primal, affine).reach >= CORRECTOR * affine.reach
    ) {
      const step = await lineSearch.move(mu.value, 0);
      if (step > 0) return step;
    }

    // 5. The Newton direction and the filter line search. Near feasibility, only an old filter can have shut it out.
    direction.toward(iterate, mu.value);
    const step = await lineSearch.move(mu.value);
    if (step > 0 || !termination.mayResetFilter(residuals)) return step;
    mu.hold(residuals);
    lineSearch.filter.clear();
    direction.toward(iterate, mu.value);
    return lineSearch.move(mu.value);
  }

  for (let step = 0; ; ) {
    // 1. The KKT residuals, and whether to go on.
    const residuals = measure(form, iterate);
    const { x, objective } = iterate.point;
    const optimality = Math.max(residuals.dual, residuals.most / residuals.unit);
    await context.report(x, {
      objective,
      infeasibility: residuals.primal,
      optimality,
      step,
      stepBound: direction.primalStep,
    });
    // Whether the objective has no end is for the strategy to show, from the start.
    if (hasDiverged(x, context.start)) return undefined;
    const state = termination.judge(residuals, form.objectiveScale * objective, step);
    if (state === "faltered") return isNearlyFeasible(residuals) ? { x } : undefined;
    // Without bounds the matrix has hardly changed since the last step.
    if (state === "converged" && iterate.z.length === 0 && step > 0) return crossOver(space);
    if (state === "jammed") {
      step = await restore(space, termination);
      if (step === 0) return undefined;
      mu.afterRestoration(iterate);
      estimateMultipliers(space);
      lineSearch.filter.clear();
      continue;
    }

    // 2. The KKT matrix, with its inertia corrected.
    if (!kkt.factor(iterate)) return isNearlyFeasible(residuals) ? { x } : undefined;
    if (state === "converged") return crossOver(space);
    step = await newtonStep(residuals);
  }
}

/** The interior-point phase, for core's `firstPhase`. */
export function barrier(): Barrier {
  return { name: "barrier", run };
}
