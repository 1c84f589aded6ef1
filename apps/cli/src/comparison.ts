import type { Result } from "@stepbound/core";
import { formatNumber, formatSize } from "./terminal/numbers.js";
import { type Cell, sections, table } from "./terminal/table.js";

export interface Run {
  readonly case?: string;
  readonly method: string;
  readonly result: Result;
  /** The model's own additions, by their names in JSON. */
  readonly columns: Readonly<Record<string, number | undefined>>;
}

/** The thesis's measures of a run. The errors are percentages of the best optimal run of the same case. */
interface Measures {
  readonly objectiveError?: number;
  readonly variableError?: number;
  readonly violationSum: number;
}

/** A value this small stands for zero, against which no percentage can be taken. */
const ZERO = 1e-9;
/** Optima this close are the same one, and the most accurate of them is the reference. */
const SAME_OBJECTIVE = 1e-6;

function referenceOf(runs: readonly Run[]): Result | undefined {
  const optima = runs.map(({ result }) => result).filter(({ status }) => status === "optimal");
  const cost = ({ sense, objective }: Result): number => (sense === "maximize" ? -objective : objective);
  const best = Math.min(...optima.map(cost));
  return optima
    .filter((result) => cost(result) - best <= SAME_OBJECTIVE * Math.max(1, Math.abs(best)))
    .sort((a, b) => a.optimality + a.infeasibility - (b.optimality + b.infeasibility))[0];
}

function measure(result: Result, reference: Result | undefined): Measures {
  let violationSum = 0;
  for (const { value, lower = -Infinity, upper = Infinity } of Object.values(result.constraints)) {
    violationSum += Math.max(0, lower - value, value - upper);
  }
  if (!reference) return { violationSum };
  const percent = (value: number, exact: number): number | undefined =>
    Math.abs(exact) > ZERO ? 100 * Math.abs((value - exact) / exact) : undefined;
  let squares = 0;
  for (const [name, { value }] of Object.entries(reference.variables)) {
    squares += (percent(result.variables[name].value, value) ?? 0) ** 2;
  }
  return {
    objectiveError: percent(result.objective, reference.objective),
    variableError: Math.sqrt(squares),
    violationSum,
  };
}

function measured(runs: readonly Run[]): (Run & { measures: Measures })[] {
  const reference = referenceOf(runs);
  return runs.map((run) => ({ ...run, measures: measure(run.result, reference) }));
}

/** `groups` holds the runs of each case. */
export function comparisonJson(groups: readonly (readonly Run[])[]): object[] {
  return groups
    .flatMap(measured)
    .map(({ result, columns, measures, ...run }) => ({ ...run, ...measures, ...columns, ...result }));
}

const HEADER = [
  "case",
  "method",
  "status",
  "objective",
  "obj error",
  "var error",
  "violation",
  "iterations",
  "f",
  "g",
  "seconds",
];

const LEGEND = `obj error   the objective's distance from the best optimal run of the case, in percent
var error   the root of the summed squares of the variables' distances from that run, in percent
violation   the sum of the constraints' violations, in the model's units
f, g        evaluations of the functions and of their gradients`;

export function comparisonTable(groups: readonly (readonly Run[])[]): string {
  const runs = groups.flat();
  const extras = [...new Set(runs.flatMap(({ columns }) => Object.keys(columns)))];
  const hasCases = runs.some((run) => run.case !== undefined);
  const fromCase = <Item>(cells: Item[]): Item[] => cells.slice(hasCases ? 0 : 1);
  const size = (value: number | undefined): string => formatSize(value ?? Number.NaN);
  const rows = groups.flatMap((group, k): Cell[][] => [
    ...(k > 0 ? [[]] : []),
    ...measured(group).map(({ case: id = "-", method, result, measures, columns }) =>
      fromCase([
        id,
        method,
        result.status,
        formatNumber(result.objective, 8),
        size(measures.objectiveError),
        size(measures.variableError),
        size(measures.violationSum),
        result.iterations,
        result.evaluations.functions,
        result.evaluations.gradients,
        result.seconds.toFixed(3),
        ...extras.map((name) => columns[name]),
      ]),
    ),
  ]);
  const header = fromCase([...HEADER, ...extras.map((name) => name.replace(/[A-Z]/g, " $&").toLowerCase())]);
  return sections(table(rows, { header, align: "l".repeat(hasCases ? 3 : 2).padEnd(header.length, "r") }), LEGEND);
}
