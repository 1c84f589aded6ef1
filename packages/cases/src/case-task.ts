import type { Result, WarmStart } from "@stepbound/core";
import type { Handler, Task } from "@stepbound/executor";
import { fromData, type Problem, type ProblemData } from "@stepbound/model";
import { type SolveOptions, solve } from "@stepbound/solver";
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
function isBetter(warm: Result, cold: Result): boolean {
  if (cold.status === "optimal" || !warm.feasible) return cold.status === "time-limit" && !cold.feasible;
  if (!cold.feasible) return true;
  return warm.sense === "maximize" ? warm.objective > cold.objective : warm.objective < cold.objective;
}

/** Solves cases of `problem`: from the job's start, and again from the model's own if that finds no optimum. */
export function caseHandler(problem: Problem, options: CaseSolveOptions): Handler<CaseJob, Result> {
  return async ({ set, start }, signal, alive) => {
    // A stack's table names the limits in conflict, but has no place for their moves.
    const common = { explain: false, ...options, set, signal, onIteration: alive, onProgress: alive };
    if (!start) return solve(problem, common);
    const warm = await solve(problem, { ...common, start });
    const timeLimit = (options.timeLimit ?? Infinity) - warm.seconds;
    if (warm.status === "optimal" || warm.status === "aborted" || timeLimit <= 0) return warm;
    const cold = await solve(problem, { ...common, timeLimit });
    return {
      ...(cold.status !== "aborted" && isBetter(warm, cold) ? warm : cold),
      iterations: warm.iterations + cold.iterations,
      seconds: warm.seconds + cold.seconds,
      evaluations: {
        functions: warm.evaluations.functions + cold.evaluations.functions,
        gradients: warm.evaluations.gradients + cold.evaluations.gradients,
      },
    };
  };
}

/** The task that `runCases` gives to threads and to other machines. A BullMQ worker must be started with it. */
export const caseTask: Task<{ readonly model: ProblemData; readonly options: CaseSolveOptions }, CaseJob, Result> = {
  name: "case",
  url: import.meta.url,
  setup: ({ model, options }) => caseHandler(fromData(model), options),
};
