// What `auto` and `barrier` add to SLQP. The choice rests on the model's structure alone, so the same input always takes
// the same path.
import { type OptimizeOptions, optimize, type Solution } from "@stepbound/core";
import type { DifferentiableProblem } from "@stepbound/model";
import { diagonalEntry } from "@stepbound/model/internal";
import type { SolveOptions } from "./options.js";

/** In variables and rows. Below the first size an LP is quick. Above the second, a cold one is slow even for a plan. */
const LARGE = 400;
const HUGE = 5000;
/** A share of the variables that is too small to count. */
const FEW = 0.05;

const sizeOf = ({ variables, rows }: DifferentiableProblem): number => variables.lower.length + rows.lower.length;

/**
 * Whether the model is like a production plan: linear flows, and products of variables that cannot be negative and have no
 * curvature of their own. Its optimum is at or near a vertex, and its empty pools leave it no interior.
 */
function isPlan({ variables: { lower, linear }, hessian }: DifferentiableProblem): boolean {
  let [nonlinear, others] = [0, 0];
  for (let j = 0; j < lower.length; j++) {
    if (linear[j]) continue;
    nonlinear++;
    if (lower[j] < 0 || (hessian && diagonalEntry(hessian.sparsity, j) >= 0)) others++;
  }
  return others <= FEW * nonlinear && nonlinear < (1 - FEW) * lower.length;
}

async function withBarrier(problem: DifferentiableProblem, options: OptimizeOptions): Promise<Solution> {
  const { barrier } = await import("@stepbound/barrier");
  return optimize(problem, { ...options, firstPhase: barrier() });
}

function withBarrierIfItPays(problem: DifferentiableProblem, options: OptimizeOptions): Promise<Solution> {
  // One LP solves a linear model, and gives a vertex.
  const pays = problem.variables.linear.includes(0) && sizeOf(problem) >= (isPlan(problem) ? HUGE : LARGE);
  return (pays ? withBarrier : optimize)(problem, options);
}

/** Core's `optimize`, with presolve and a barrier start where the method has them. */
export function localSolver({ method, strategy }: Pick<SolveOptions, "method" | "strategy">): typeof optimize {
  if (method === "barrier") return withBarrier;
  if (strategy || (method ?? "auto") !== "auto") return optimize;
  return async (problem, options) => {
    // The nodes of a search are many, and near each other.
    const isCold = !options.start?.rowMarginals && options.thorough !== false;
    const isExact = problem.hessian && !problem.differenceEvaluations;
    if (!isCold || !isExact || sizeOf(problem) < LARGE) return optimize(problem, options);
    const { withPresolve } = await import("./with-presolve.js");
    return withPresolve(problem, options, withBarrierIfItPays);
  };
}
