// The model of the problem at a point: f + ∇f·d + ½·dᵀ·∇²L·d for the objective, and c + J·d for the rows.
import type { Linearization } from "@stepbound/core";
import { addLowRank, addSymmetric, dot, type LowRank, multiply, quadraticForm, type Sparsity } from "./algebra.js";

/** Second derivatives of the Lagrangian, objective − multipliers · rows, in the scale of a linearization. */
export interface LagrangianHessian {
  /** The lower triangle. */
  readonly sparsity: Sparsity;
  readonly isExact: boolean;
  evaluate(at: Linearization, multipliers: Float64Array, values: Float64Array): void;
  /** A dense term to add to the values last evaluated. */
  lowRank?(): LowRank | undefined;
}

/** The linearization with curvature added: what a step is expected to do. */
export interface QuadraticModel {
  readonly at: Linearization;
  readonly sparsity: Sparsity;
  readonly hessianSparsity: Sparsity;
  readonly hessian: Float64Array;
  /** The rest of an estimated Hessian. It is left out wherever `hessian` is. */
  readonly lowRank?: LowRank;
  /** M: what a move of each variable counts for in the length of a step. */
  readonly metric: Float64Array;
}

/** The same, where the curvature may be left out. */
export type FlatModel = Omit<QuadraticModel, "hessian"> & { readonly hessian: Float64Array | undefined };

/** What the model expects of a step. */
export interface Prediction {
  readonly step: Float64Array;
  readonly rowChange: Float64Array;
  readonly objectiveChange: number;
  readonly violation: number;
}

function violationAfter({ rowLower, rowUpper }: Linearization, rowChange: Float64Array): number {
  let violation = 0;
  for (let i = 0; i < rowChange.length; i++) {
    violation += Math.max(rowLower[i] - rowChange[i], rowChange[i] - rowUpper[i], 0);
  }
  return violation;
}

/** `out += ∇²L · step`. */
export function addCurvature(
  { hessianSparsity, hessian, lowRank }: FlatModel,
  step: Float64Array,
  out: Float64Array,
): void {
  if (!hessian) return;
  addSymmetric(hessianSparsity, hessian, step, out);
  if (lowRank) addLowRank(lowRank, step, out);
}

export function predict(model: QuadraticModel, step: Float64Array): Prediction {
  const { at, sparsity, hessianSparsity, hessian, lowRank } = model;
  const rowChange = new Float64Array(at.rowLower.length);
  multiply(sparsity, at.jacobian, step, rowChange);
  let curvature = quadraticForm(hessianSparsity, hessian, step);
  if (lowRank) for (const { weight, vector } of lowRank) curvature += weight * dot(vector, step) ** 2;
  const objectiveChange = dot(at.gradient, step) + curvature / 2;
  return { step, rowChange, objectiveChange, violation: violationAfter(at, rowChange) };
}
