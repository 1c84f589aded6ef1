// The LP of SLQP (Nocedal and Wright, section 18.5), in elastic form, so that it always has a solution:
//
//   min ∇f·d + ν·Σ (violation of cᵢ + Jᵢ·d)   subject to the bounds, and ‖M·d‖∞ ≤ Δ_LP.
//
// ν is the penalty, and M the diagonal metric of workspace.ts. Core writes the LP itself, in subproblem/elastic-lp.ts.
import type { Linearization, StrategyContext } from "@stepbound/core";
import type { Problem } from "../algebra.js";
import type { State } from "../state.js";
import { type PenalizedStep, steerPenalty } from "./penalty-update.js";

export interface LpSolution extends PenalizedStep {
  readonly radius: number;
  /** How near a bound a linearized row is when it counts as on it. */
  readonly accuracy: number;
  /** Whether the trust region stops some variable. */
  isClipped(j: number): boolean;
}

/** The LP solver's accuracy, relative to the radius. A scaled gradient below it counts as 0. */
const ACCURACY = 1e-8;

/** 1 for a nonlinear variable that has no gradient in the objective or in any of its rows. */
function withoutGradient({ variables, sparsity }: Problem, at: Linearization): Uint8Array {
  const steepest = new Float64Array(at.x.length).fill(-1);
  for (let k = 0; k < at.jacobian.length; k++) {
    steepest[sparsity.columns[k]] = Math.max(steepest[sparsity.columns[k]], Math.abs(at.jacobian[k]));
  }
  return variables.linear.map((linear, j) =>
    Number(!linear && steepest[j] >= 0 && Math.max(steepest[j], Math.abs(at.gradient[j])) <= ACCURACY),
  );
}

/** Nothing if the LP solver fails. */
export async function lpPhase(
  { problem, solveLp }: StrategyContext,
  metric: Float64Array,
  at: Linearization,
  state: State,
): Promise<LpSolution | undefined> {
  let worst = 0;
  for (let i = 0; i < at.rowLower.length; i++) worst = Math.max(worst, at.rowLower[i], -at.rowUpper[i]);
  // Δ_LP is widened, up to Δ, so that the LP can close the largest violation.
  const radius = Math.min(state.radius, Math.max(state.lpRadius, 10 * worst));
  const accuracy = ACCURACY * Math.min(radius, 1) + 1e-15;
  // The LP would send a variable that affects nothing to an arbitrary corner.
  const isIdle = withoutGradient(problem, at);
  const stepBounds = metric.map((weight, j) => (isIdle[j] ? 0 : radius / weight));
  const lp = await steerPenalty(solveLp, at, stepBounds, at.objectiveWeight === 0 ? 1 : state.penalty, accuracy);
  if (!lp) return undefined;
  const isClipped = (j: number): boolean => stepBounds[j] > 0 && Math.abs(lp.step[j]) >= stepBounds[j] * (1 - ACCURACY);
  return { ...lp, radius, accuracy, isClipped };
}
