// Solves the presolved problem, and then starts the user's own from its answer. Only that second solve gives the status.
// From an optimum it mostly takes no iteration.
import {
  createSampler,
  maxIterationsOf,
  type OptimizeOptions,
  optimize,
  type Solution,
  type WarmStart,
} from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import type { DifferentiableProblem } from "@stepbound/model";
import { type Presolved, presolve } from "@stepbound/reformulate/presolve";

/** The reduced problem's answer as a start for the original. */
async function postsolve(problem: DifferentiableProblem, presolved: Presolved, found: Solution): Promise<WarmStart> {
  const x = presolved.restore(found.x);
  const at = found.status === "optimal" ? await createSampler(problem, {}).tangent(x) : undefined;
  return at ? { x, rowMarginals: presolved.restoreMarginals(x, found.rowMarginals, at.gradient, at.jacobian) } : { x };
}

export async function withPresolve(
  problem: DifferentiableProblem,
  options: OptimizeOptions,
  solve: typeof optimize,
): Promise<Solution> {
  const began = performance.now();
  const { start, timeLimit, onIteration } = options;
  const isValid = !start || (start.x.length === problem.variables.lower.length && start.x.every(Number.isFinite));
  const presolved = isValid && presolve(problem);
  if (!presolved) return solve(problem, options);
  const found = await solve(differentiate(presolved.problem), {
    ...options,
    start: start && { x: presolved.reduce(start.x) },
    explain: false,
  });

  const next = await postsolve(problem, presolved, found);
  const seconds = (performance.now() - began) / 1000;
  // After `unbounded` or `failed` the solve begins at the user's own start, so that the status and message refer to it.
  const isUseful = found.status !== "unbounded" && found.status !== "failed" && next.x.every(Number.isFinite);
  const last = await optimize(problem, {
    ...options,
    start: isUseful ? next : start,
    // The first solve has looked around its optimum, so the KKT test is all that is left.
    firstPhase: next.rowMarginals && {
      name: "postsolve",
      run: async ({ start: x }) => ({ ...next, x, isMinimum: true, isSettled: true }),
    },
    timeLimit: timeLimit && Math.max(0, timeLimit - seconds),
    maxIterations: Math.max(0, maxIterationsOf(options) - found.iterations),
    onIteration:
      onIteration &&
      ((event) => {
        if (event.iteration > 0)
          onIteration({ ...event, iteration: found.iterations + event.iteration, seconds: seconds + event.seconds });
      }),
  });
  const { functions, gradients } = found.evaluations;
  return {
    ...last,
    // The limit that the user set is the one to name.
    message:
      last.status === "iteration-limit"
        ? `The limit of ${found.iterations + last.iterations} iterations was reached.`
        : last.message,
    iterations: found.iterations + last.iterations,
    seconds: seconds + last.seconds,
    evaluations: {
      functions: functions + last.evaluations.functions,
      gradients: gradients + last.evaluations.gradients,
    },
  };
}
