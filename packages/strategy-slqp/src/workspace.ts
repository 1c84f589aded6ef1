import type { Linearization } from "@stepbound/core";
import type { Problem } from "./algebra.js";
import { KktSystem } from "./eqp-phase/kkt-system.js";
import { hessianOf } from "./hessian/hessian.js";
import type { FlatModel, QuadraticModel } from "./quadratic-model.js";

/** The parts of a run that keep their storage from one iteration to the next. */
export interface Workspace {
  readonly metric: Float64Array;
  readonly hasExactHessian: boolean;
  /** For the EQP. */
  readonly kkt: KktSystem;
  /** The same without curvature, for shortest moves and least-squares multipliers. */
  readonly projector: KktSystem;
  flatModelAt(at: Linearization): FlatModel;
  modelAt(at: Linearization, multipliers: Float64Array): QuadraticModel;
}

/** The model is exact in a linear variable, so its moves count for little: only enough to keep every LP bounded. */
const LINEAR_METRIC = 1e-2;

export function workspaceFor(problem: Problem): Workspace {
  const { sparsity } = problem;
  const lagrangian = hessianOf(problem);
  const hessianSparsity = lagrangian.sparsity;
  const metric = new Float64Array(problem.variables.linear).map((linear) => (linear ? LINEAR_METRIC : 1));
  return {
    metric,
    hasExactHessian: lagrangian.isExact,
    kkt: new KktSystem(sparsity, hessianSparsity),
    projector: new KktSystem(sparsity, hessianSparsity),
    flatModelAt: (at) => ({ at, sparsity, hessianSparsity, hessian: undefined, metric }),
    modelAt(at, multipliers) {
      const hessian = new Float64Array(hessianSparsity.columns.length);
      lagrangian.evaluate(at, multipliers, hessian);
      return { at, sparsity, hessianSparsity, hessian, lowRank: lagrangian.lowRank?.(), metric };
    },
  };
}
