// The entry to core. It checks the input, runs the phases, explains a conflict, and shapes the answer.
import type { DifferentiableProblem } from "@stepbound/model";
import { explain } from "./conflict/explain.js";
import { Interruption } from "./evaluation/budget.js";
import { withinBounds } from "./evaluation/domain.js";
import { isBlackBox, solveBlackBox } from "./heuristics/black-box/black-box.js";
import { repairStart } from "./heuristics/start-repair.js";
import { maxIterationsOf, type OptimizeOptions, validate } from "./options.js";
import { type Ending, runPhases } from "./phases.js";
import type { ConflictingLimit, Solution } from "./result.js";
import { provedMinimum, runFirstPhase } from "./run-first-phase.js";
import { admit, admitNear, announce, openSession, type Session } from "./session.js";

/** Solves `problem` from one start, treating every variable as continuous. It throws only for bad input. */
export async function optimize(problem: DifferentiableProblem, options: OptimizeOptions): Promise<Solution> {
  validate(problem, options);
  if (isBlackBox(problem)) return solveBlackBox(problem, options, maxIterationsOf(options), solveLocally);
  return solveLocally(problem, options);
}

async function solveLocally(problem: DifferentiableProblem, options: OptimizeOptions): Promise<Solution> {
  const x = withinBounds(problem, options.start?.x ?? problem.variables.start);
  const session = openSession(problem, options);
  try {
    const ending = await withinLimits(fromStart(session, x, options));
    if (!ending.conflict || !ending.iterate) return toSolution(session, x, ending);
    const { limits, feasible } = await explain(session, ending.iterate, ending.conflict, options);
    // With a feasible point on record, the phases cannot end `infeasible` again.
    if (feasible) return toSolution(session, x, await withinLimits(runPhases(session, feasible)));
    return toSolution(session, x, ending, limits);
  } finally {
    session.subproblem.dispose();
  }
}

async function fromStart(
  session: Session,
  x: Float64Array,
  { firstPhase, start: given }: OptimizeOptions,
): Promise<Ending> {
  const { strategy, evaluator } = session;
  const { found, point, hasBegun } = firstPhase ? await runFirstPhase(session, firstPhase, x) : {};
  const proved = found && point && (await provedMinimum(session, point, found));
  session.best ??= proved;
  const start = proved ?? (await (point ? admit(session, point) : admitNear(session, found?.x ?? x)));
  if (!start) return { status: "failed", message: `At the start ${evaluator.fault}, and no point near it is defined.` };
  if (!hasBegun) announce(session, start, { optimality: Infinity, stepBound: 0, step: 0, accepted: true });
  const { rowMarginals } = found ?? given ?? {};
  // The start is not repaired for a published preset, or when it comes with multipliers.
  const isMeant = strategy.scale !== undefined || rowMarginals !== undefined;
  return runPhases(session, isMeant ? start : await repairStart(session, start, !given), {
    marginals: rowMarginals,
    isWarm: given?.rowMarginals !== undefined,
    isMinimum: found?.isMinimum,
    isProved: proved !== undefined,
  });
}

function withinLimits(phases: Promise<Ending>): Promise<Ending> {
  return phases.catch((error: unknown) => {
    if (error instanceof Interruption) return { status: error.status, message: error.message };
    throw error;
  });
}

function toSolution(
  session: Session,
  start: Float64Array,
  ending: Ending,
  conflict?: readonly ConflictingLimit[],
): Solution {
  const { problem, budget, evaluator, subproblem } = session;
  const { status, message, iterate = session.best } = ending;
  const basis = subproblem.basis();
  // Short of an optimum, the multipliers of an elastic LP may be its penalty.
  const isPriced = status === "optimal" || (iterate?.feasible && !subproblem.hasMetPenalty);
  const marginals = isPriced ? iterate?.stationarity : undefined;
  return {
    status,
    message,
    feasible: iterate?.feasible ?? false,
    objective: iterate?.point.objective ?? Number.NaN,
    infeasibility: iterate?.infeasibility ?? Infinity,
    optimality: iterate?.optimality ?? Infinity,
    iterations: budget.iterations,
    seconds: budget.seconds(),
    evaluations: evaluator.counts(),
    ...(conflict ? { conflict } : {}),
    x: iterate?.point.x ?? start,
    rows: iterate?.point.rows ?? problem.rows.lower.map(() => Number.NaN),
    rowMarginals: marginals?.rowMarginals ?? new Float64Array(problem.rows.lower.length),
    variableMarginals: marginals?.variableMarginals ?? new Float64Array(start.length),
    ...(basis ? { basis } : {}),
  };
}
