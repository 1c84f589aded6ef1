import { InputError, type Problem } from "@stepbound/model";
import { describe } from "@stepbound/model/internal";
import type { NlHeader } from "./header.js";

/** Each ending's code with a feasible point and without one. Callers take 100 to 199 for optimal, so none is used. */
const CODES: Readonly<Record<SolAnswer["status"], readonly [number, number]>> = {
  optimal: [0, 0],
  infeasible: [200, 200],
  unbounded: [300, 300],
  stalled: [400, 470],
  aborted: [401, 471],
  "time-limit": [402, 472],
  "iteration-limit": [403, 473],
  failed: [500, 500],
};

/** How a solve ended. Marginals are d(objective)/d(limit). What is left out is not written. */
export interface SolAnswer {
  readonly message: string;
  readonly status:
    | "optimal"
    | "infeasible"
    | "unbounded"
    | "iteration-limit"
    | "time-limit"
    | "aborted"
    | "stalled"
    | "failed";
  readonly feasible?: boolean;
  /** Tells which bound a variable's marginal belongs to. The default is `minimize`. */
  readonly sense?: Problem["sense"];
  readonly x?: ArrayLike<number>;
  readonly rowMarginals?: ArrayLike<number>;
  readonly variableMarginals?: ArrayLike<number>;
}

/** A real suffix on variables. */
const VARIABLE_SUFFIX = 4;

/** Not every caller can read NaN or an infinity. */
const finite = (value: number): number =>
  Number.isNaN(value) ? 0 : Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));

function suffix(name: string, values: readonly number[]): string[] {
  if (values.length === 0) return [];
  return [
    `suffix ${VARIABLE_SUFFIX} ${values.length} ${name.length + 1} 0 0`,
    name,
    ...values.map((value, j) => `${j} ${value}`),
  ];
}

/** The text of the .sol file that answers the .nl file with this header. */
export function writeSol(header: NlHeader, answer: SolAnswer): string {
  const { options, boundTolerance, rowCount, variableCount } = header;
  if (!Object.hasOwn(CODES, answer.status))
    throw new InputError(`status must be one of ${Object.keys(CODES).join(", ")}, not ${describe(answer.status)}`);
  const listed = (field: "x" | "rowMarginals" | "variableMarginals", count: number): number[] => {
    const values = answer[field];
    if (values === undefined || values.length === count) return Array.from(values ?? [], finite);
    throw new InputError(`${field} has ${values.length} values where the .nl file needs ${count}`);
  };
  const x = listed("x", variableCount);
  const duals = listed("rowMarginals", rowCount);
  const costs = listed("variableMarginals", variableCount);
  const sign = answer.sense === "maximize" ? -1 : 1;
  // An empty line ends the message, and Pyomo looks for the word Options.
  const message = answer.message.split(/[\r\n]+/).filter((line) => line.trim() !== "" && line.trim() !== "Options");
  const lines = [
    message.length > 0 ? message : [answer.status],
    ["", "Options", options.length + (boundTolerance === undefined ? 0 : 2), ...options],
    [rowCount, duals.length, variableCount, x.length],
    boundTolerance === undefined ? [] : [boundTolerance],
    duals,
    x,
    [`objno 0 ${CODES[answer.status][answer.feasible ? 0 : 1]}`],
    suffix("rc", costs),
    suffix(
      "lower_bound_duals",
      costs.map((cost) => (sign * cost > 0 ? cost : 0)),
    ),
    suffix(
      "upper_bound_duals",
      costs.map((cost) => (sign * cost < 0 ? cost : 0)),
    ),
  ];
  return `${lines.flat().join("\n")}\n`;
}
