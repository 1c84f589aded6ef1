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

/** The lines of a list of numbers. */
function linesOf(values: Float64Array): string[] {
  const text = values.join("\n");
  return values.length === 0 ? [] : [/[NI]/.test(text) ? values.map(finite).join("\n") : text];
}

/** The three suffixes of marginals. Most marginals are 0, so the lists share their lines. */
function suffixes(costs: Float64Array, sign: number): string[] {
  if (costs.length === 0) return [];
  const zeros = new Array<string>(costs.length);
  for (let j = 0; j < costs.length; j++) zeros[j] = `${j} 0`;
  const [all, lower, upper] = [zeros.slice(), zeros.slice(), zeros];
  for (let j = 0; j < costs.length; j++) {
    if (!costs[j]) continue;
    all[j] = `${j} ${finite(costs[j])}`;
    (sign * costs[j] > 0 ? lower : upper)[j] = all[j];
  }
  return Object.entries({ rc: all, lower_bound_duals: lower, upper_bound_duals: upper }).flatMap(([name, lines]) => [
    `suffix ${VARIABLE_SUFFIX} ${costs.length} ${name.length + 1} 0 0`,
    name,
    lines.join("\n"),
  ]);
}

/** MathOptInterface knows a time limit, and the point that comes with it, by these words and by no code. */
const FEASIBLE_AT_TIME_LIMIT = "time limit, feasible solution";

function messageLines({ message, status, feasible }: SolAnswer): string[] {
  const lines = message
    .split(/[\r\n]+/)
    // An empty line ends the message for AMPL, and one that starts with "Options" does for JuMP.
    .filter((line) => line.trim() !== "" && line.trim() !== "Options")
    .map((line) => line.replace(/^\s*Options/, "options"))
    // A name in the message must not make the claim.
    .map((line) => line.replace(/(time limit),( feasible solution)/gi, "$1;$2"));
  if (status === "time-limit" && feasible) lines.push(FEASIBLE_AT_TIME_LIMIT);
  return lines.length > 0 ? lines : [status];
}

/** The text of the .sol file that answers the .nl file with this header. */
export function writeSol(header: NlHeader, answer: SolAnswer): string {
  const { options, boundTolerance, rowCount, variableCount, added } = header;
  if (!Object.hasOwn(CODES, answer.status))
    throw new InputError(`status must be one of ${Object.keys(CODES).join(", ")}, not ${describe(answer.status)}`);
  const listed = (field: "x" | "rowMarginals" | "variableMarginals", count: number, extra = 0): Float64Array => {
    const values = answer[field];
    if (values === undefined || values.length === count || values.length === count + extra)
      return new Float64Array(values ?? []).subarray(0, count);
    throw new InputError(`${field} has ${values.length} values where the .nl file needs ${count}`);
  };
  const x = listed("x", variableCount, added?.variables);
  const duals = listed("rowMarginals", rowCount, added?.rows);
  const costs = listed("variableMarginals", variableCount, added?.variables);
  const sign = answer.sense === "maximize" ? -1 : 1;
  const lines = [
    messageLines(answer),
    ["", "Options", options.length + (boundTolerance === undefined ? 0 : 2), ...options],
    [rowCount, duals.length, variableCount, x.length],
    boundTolerance === undefined ? [] : [boundTolerance],
    linesOf(duals),
    linesOf(x),
    [`objno 0 ${CODES[answer.status][answer.feasible ? 0 : 1]}`],
    suffixes(costs, sign),
  ];
  return `${lines.flat().join("\n")}\n`;
}
