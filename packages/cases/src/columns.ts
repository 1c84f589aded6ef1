import type { Result } from "@stepbound/core";
import type { Problem } from "@stepbound/model";
import { type CaseInput, toCases } from "./case.js";
import { type CaseResult, hasPlan } from "./case-result.js";

/** A column of the table of results. */
export interface Column {
  /** No two are the same. */
  readonly heading: string;
  readonly kind: "verdict" | "remark" | "setting" | "variable" | "marginal";
  /** For a marginal: whether its two limits are equal, as in a balance, which few readers look for. */
  readonly ofEquality?: boolean;
  /** Undefined where there is nothing to rely on: values need a feasible point, and marginals an optimum. */
  cell(row: CaseResult): string | number | undefined;
}

const RELATION = { lower: ">=", upper: "<=" } as const;
/** How many conflicting limits a message names. The result holds them all. */
const NAMED_LIMITS = 5;

function explanation({ status, message, conflict = [] }: Result): string | undefined {
  if (status === "optimal") return undefined;
  const limits = conflict.slice(0, NAMED_LIMITS).map(({ name, side, limit }) => `${name} ${RELATION[side]} ${limit}`);
  if (conflict.length > NAMED_LIMITS) limits.push(`and ${conflict.length - NAMED_LIMITS} more`);
  return limits.length > 0 ? `${message} In conflict: ${limits.join(", ")}.` : message;
}

/** The columns for one row a case: its verdict, what it sets, every variable, and every marginal. */
export function caseColumns(problem: Problem, cases: Iterable<CaseInput>): Column[] {
  const settings = new Set<string>();
  let described = false;
  for (const { set, description } of toCases(cases)) {
    for (const name of Object.keys(set)) settings.add(name);
    described ||= description !== undefined;
  }

  const columns = new Map<string, Column>();
  const add = (kind: Column["kind"], name: string, cell: Column["cell"], ofEquality?: boolean): void => {
    let heading = name;
    while (columns.has(heading)) heading += ` (${kind})`;
    columns.set(heading, { heading, kind, cell, ofEquality });
  };
  add("verdict", "case", (row) => row.case);
  add("verdict", "status", (row) => row.status);
  add("verdict", "objective", (row) => (hasPlan(row) ? row.objective : undefined));
  add("verdict", "change", (row) => row.change);
  add("remark", "message", explanation);
  if (described) add("remark", "description", (row) => row.description);
  for (const name of settings) add("setting", name, ({ set }) => (Object.hasOwn(set, name) ? set[name] : undefined));
  for (const name of problem.variables.names) {
    add("variable", name, (row) => (hasPlan(row) ? row.variables[name].value : undefined));
  }
  for (const [field, { names, lower, upper }] of [
    ["constraints", problem.rows],
    ["variables", problem.variables],
  ] as const) {
    names.forEach((name, k) => {
      const cell: Column["cell"] = (row) => (row.status === "optimal" ? row[field][name].marginal : undefined);
      add("marginal", `${name}.marginal`, cell, lower[k] === upper[k]);
    });
  }
  return [...columns.values()];
}
