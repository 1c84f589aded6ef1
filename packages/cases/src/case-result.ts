import type { Result } from "@stepbound/core";
import type { Failure } from "@stepbound/executor";
import type { Problem } from "@stepbound/model";
import type { Case, Settings } from "./case.js";

/** What `solve` gives, for one case. A case that crashed or hung has no variables or constraints. */
export interface CaseResult extends Result {
  readonly case: string;
  readonly description?: string;
  /** What the case changed. */
  readonly set: Settings;
  /** The objective less the base's. Absent unless both are feasible and bounded, and both objectives have one unit. */
  readonly change?: number;
}

/** Whether the point is worth showing. That of an unbounded case is only where the solver gave up. */
export const hasPlan = ({ feasible, status }: Result): boolean => feasible && status !== "unbounded";

export function toCaseResult(each: Case, result: Result, base: Result): CaseResult {
  const { name, description, set, objectiveUnit = base.objectiveUnit } = each;
  const comparable = hasPlan(result) && hasPlan(base) && objectiveUnit === base.objectiveUnit;
  return {
    case: name,
    ...(description === undefined ? {} : { description }),
    set,
    ...(comparable ? { change: result.objective - base.objective } : {}),
    ...result,
    ...(objectiveUnit ? { objectiveUnit } : {}),
  };
}

const WHAT_HAPPENED: Readonly<Record<Failure["reason"], readonly [Result["status"], string]>> = {
  error: ["failed", "The case could not be solved"],
  crash: ["failed", "The case crashed its worker"],
  timeout: ["time-limit", "The case hung"],
  aborted: ["aborted", "The case was stopped"],
};

/** Stands in for the result of a case that gave none. */
export function lostResult(problem: Problem, { reason, message }: Failure): Result {
  const [status, what] = WHAT_HAPPENED[reason];
  return {
    formatVersion: 1,
    model: problem.name,
    sense: problem.sense,
    ...(problem.objectiveUnit ? { objectiveUnit: problem.objectiveUnit } : {}),
    status,
    message: `${what}: ${message}.`,
    feasible: false,
    objective: Number.NaN,
    infeasibility: Infinity,
    optimality: Infinity,
    iterations: 0,
    seconds: 0,
    evaluations: { functions: 0, gradients: 0 },
    variables: {},
    constraints: {},
  };
}
