import type { Result, Status } from "@stepbound/core";
import type { Summary } from "./document.js";
import { formatNumber, withUnit } from "./format.js";
import type { Figure, SolveReport } from "./input.js";

const STATUS_NAMES: Record<Status, string> = {
  optimal: "Optimal",
  infeasible: "Infeasible",
  unbounded: "Unbounded",
  "iteration-limit": "Iteration limit",
  "time-limit": "Time limit",
  aborted: "Aborted",
  stalled: "Stalled",
  failed: "Failed",
};

export function objectiveLabel({ sense }: Pick<Result, "sense">, name = "Objective"): string {
  return `${name}, ${sense === "maximize" ? "maximized" : "minimized"}`;
}

export function objectiveText({ objective, objectiveUnit }: Pick<Result, "objective" | "objectiveUnit">): string {
  return withUnit(formatNumber(objective, 7), objectiveUnit);
}

/** A wider gap is told as such, even if it is all that was asked for. */
const PROVED_BEST = 1e-4;

/** Of a search: proved best, within so much of the best, or only the best found. */
export function proofFigures({ search, feasible, status, objective }: Result): [string, string][] {
  if (!search || !feasible || status === "unbounded") return [];
  // A result saved by 0.1.0 has only the bound.
  const { bound = Infinity, gap = Math.abs(bound - objective) / Math.max(1, Math.abs(objective)) } = search;
  const { proved = gap <= PROVED_BEST } = search;
  if (proved && gap <= PROVED_BEST) return [["Proof", "Proved best"]];
  const within = `Within ${formatNumber(Math.ceil(1e4 * gap) / 100)}% of the best`;
  return [["Proof", proved || gap <= 1 ? within : "Only the best found"]];
}

function caution({ status, feasible, search }: Result): string {
  if (status === "optimal" || status === "unbounded" || search?.proved) return "";
  return feasible
    ? " The point found keeps every limit, but is not known to be the best."
    : " The point found breaks some limits and cannot be used as a plan.";
}

/** Whether the point is a plan. That of an unbounded model is only where the solver gave up. */
export const isUsable = ({ feasible, status }: Result): boolean => feasible && status !== "unbounded";

/** The objective, and then the model's own figures. There are none where there is no plan. */
export function figuresOf({ result, objectiveName, objectiveUnit, figures = [] }: SolveReport): Figure[] {
  if (!isUsable(result)) return [];
  const name = objectiveName ?? objectiveLabel(result);
  return [{ name, value: result.objective, unit: result.objectiveUnit ?? objectiveUnit }, ...figures];
}

export function verdict(report: SolveReport): Summary {
  const { result } = report;
  const figures = figuresOf(report).map(({ name, value, unit }, k): [string, string] => [
    name,
    withUnit(formatNumber(value, k === 0 ? 7 : 4), unit),
  ]);
  return {
    tone: result.status === "optimal" ? "good" : isUsable(result) ? "warning" : "bad",
    badge: STATUS_NAMES[result.status],
    message: result.message.replace(/([^.])$/, "$1.") + caution(result),
    figures: [...figures, ...proofFigures(result)],
  };
}

/** What the solver has to say of its own work. */
export function effortOf(result: Result): [string, string][] {
  return [
    ["Infeasibility", formatNumber(result.infeasibility, 2)],
    ["Optimality error", formatNumber(result.optimality, 2)],
    ["Iterations", formatNumber(result.iterations)],
    ["Seconds", formatNumber(result.seconds, 2)],
  ];
}
