import type { Solution, WarmStart } from "@stepbound/core";
import type { Handler, Task } from "@stepbound/executor";
import { fromData, type Problem, type ProblemData } from "@stepbound/model";
import type { SolveOptions } from "@stepbound/solver";
import { solveByIndex } from "@stepbound/solver/internal";
import type { Settings } from "./case.js";

/** How every case of a study is solved. The limits hold for each case. */
export type CaseSolveOptions = Omit<
  SolveOptions,
  "case" | "set" | "start" | "signal" | "onIteration" | "onProgress" | "executor" | "worker"
>;

export interface CaseJob {
  readonly set: Settings;
  readonly start?: WarmStart;
}

/** An optimum beats any other ending, a usable point beats none, and of two the better objective wins. */
function isBetter({ sense }: Problem, warm: Solution, cold: Solution): boolean {
  if (cold.status === "optimal" || !warm.feasible) return cold.status === "time-limit" && !cold.feasible;
  if (!cold.feasible) return true;
  return sense === "maximize" ? warm.objective > cold.objective : warm.objective < cold.objective;
}

/** Linear limits conflict from any start. */
function isCertainlyInfeasible({ rows }: Problem, { status, conflict = [] }: Solution): boolean {
  const named = conflict.filter(({ kind }) => kind === "constraint");
  return (
    status === "infeasible" && named.length > 0 && named.every(({ name }) => rows.linear[rows.names.indexOf(name)])
  );
}

/** Answers travel, wait and are stored by index, which takes a fraction of the time and memory that names do. */
async function solve(problem: Problem, options: SolveOptions): Promise<Solution> {
  const [, solution] = await solveByIndex(problem, options);
  return solution;
}

/** Solves from `start`, and again from the model's own start if that settles nothing. */
async function solveWarmOrCold(
  problem: Problem,
  start: WarmStart | undefined,
  options: SolveOptions,
): Promise<Solution> {
  const warm = await solve(problem, { start, ...options });
  const timeLimit = (options.timeLimit ?? Infinity) - warm.seconds;
  if (!start || warm.status === "optimal" || warm.status === "aborted" || timeLimit <= 0) return warm;
  if (isCertainlyInfeasible(problem, warm)) return warm;
  const cold = await solve(problem, { ...options, timeLimit });
  return {
    ...(cold.status !== "aborted" && isBetter(problem, warm, cold) ? warm : cold),
    iterations: warm.iterations + cold.iterations,
    seconds: warm.seconds + cold.seconds,
    evaluations: {
      functions: warm.evaluations.functions + cold.evaluations.functions,
      gradients: warm.evaluations.gradients + cold.evaluations.gradients,
    },
  };
}

/** Solves the cases of `problem` that `runCases` hands out. */
export function caseHandler(problem: Problem, options: CaseSolveOptions): Handler<CaseJob, Solution> {
  return async ({ set, start }, signal, alive) => {
    // A stack's table names the limits in conflict, but has no place for their moves.
    const common = { explain: false, ...options, set, signal, onIteration: alive, onProgress: alive };
    return solveWarmOrCold(problem, start, common);
  };
}

/** The task that `runCases` gives to threads and to other machines. A BullMQ worker must be started with it. */
export const caseTask: Task<{ readonly model: ProblemData; readonly options: CaseSolveOptions }, CaseJob, Solution> = {
  name: "case",
  url: import.meta.url,
  setup: ({ model, options }) => caseHandler(fromData(model), options),
};
