import { conflictTable } from "./conflicts.js";
import { convergenceSection } from "./convergence.js";
import { page, type Section, type Summary, tableSection } from "./document.js";
import { counted, formatNumber, rounded } from "./format.js";
import { html } from "./html.js";
import type { ComparisonReport, ReportedRun, Table } from "./input.js";
import { objectiveLabel, objectiveText } from "./verdict.js";

/** The runs of one case. */
type Group = readonly ReportedRun[];

const caseOf = ([run]: Group): string => run.case ?? "as given";

function byCase(runs: readonly ReportedRun[]): Group[] {
  return [...new Set(runs.map((run) => run.case))].map((id) => runs.filter((run) => run.case === id));
}

/** A point that breaks limits can show any objective, so it is never the best. */
function bestOf(runs: Group): ReportedRun | undefined {
  const cost = ({ result }: ReportedRun): number =>
    result.sense === "maximize" ? -result.objective : result.objective;
  return runs.filter(({ result }) => result.feasible).sort((a, b) => cost(a) - cost(b))[0];
}

function figuresOfCase(runs: Group): Summary["figures"] {
  const best = bestOf(runs);
  const optimal = runs.filter(({ result }) => result.status === "optimal");
  const least = (measure: "iterations" | "seconds"): [string, string][] => {
    const [run] = optimal.toSorted((a, b) => a.result[measure] - b.result[measure]);
    return run ? [[`Fewest ${measure} to an optimum`, `${run.name}, ${formatNumber(run.result[measure], 2)}`]] : [];
  };
  return [
    best ? [`${objectiveLabel(best.result)}: best found`, objectiveText(best.result)] : ["Feasible points", "None"],
    ...least("iterations"),
    ...least("seconds"),
  ];
}

function summaryOf(runs: readonly ReportedRun[], groups: readonly Group[], methods: readonly string[]): Summary {
  const optimal = runs.filter(({ result }) => result.status === "optimal");
  const solved = (method: string): number => optimal.filter(({ name }) => name === method).length;
  const effort = (method: string): number =>
    runs.reduce((sum, { name, result }) => sum + (name === method ? result.iterations : 0), 0);
  const scores = methods
    .toSorted((a, b) => solved(b) - solved(a) || effort(a) - effort(b))
    .map(
      (method) =>
        [
          `optimal, in ${counted(effort(method), "iteration")}`,
          `${method}: ${solved(method)} of ${groups.length}`,
        ] as const,
    );
  const allSolved = new Set(optimal.map((run) => run.case)).size === groups.length;
  return {
    tone: !runs.some(({ result }) => result.feasible) ? "bad" : allSolved ? "good" : "warning",
    badge: `${optimal.length} of ${runs.length} optimal`,
    message: `${counted(methods.length, "method")} on ${groups.length > 1 ? `${groups.length} cases of ` : ""}the same model.`,
    figures: groups.length > 1 ? scores : figuresOfCase(runs),
  };
}

/** One table from the rows of every case, led by a column of cases when there are several. */
function joined(title: string, columns: string[], groups: readonly Group[], rowsOf: (runs: Group) => Table["rows"]) {
  const several = groups.length > 1;
  return tableSection({
    title,
    columns: several ? ["Case", ...columns] : columns,
    rows: groups.flatMap((runs) => rowsOf(runs).map((row) => (several ? [caseOf(runs), ...row] : row))),
  });
}

function methodSection(groups: readonly Group[]): Section | undefined {
  const columns = [
    "Method",
    "Status",
    "Objective",
    "Gap to best",
    "Infeasibility",
    "Iterations",
    "Evaluations",
    "Seconds",
  ];
  return joined("Methods", columns, groups, (runs) => {
    const best = bestOf(runs);
    return runs.map(({ name, result }) => [
      name,
      result.status,
      result.objective,
      best && result.feasible ? rounded(Math.abs(result.objective - best.result.objective)) : undefined,
      rounded(result.infeasibility),
      result.iterations,
      result.evaluations.functions,
      rounded(result.seconds),
    ]);
  });
}

function overlays(groups: readonly Group[]): Section | undefined {
  const sections = groups.map(convergenceSection);
  const first = sections.find((section) => section);
  if (!first || groups.length === 1) return first;
  const folds = sections.map(
    (section, k) =>
      section &&
      html`<details${section === first && html` open`}><summary>Case ${caseOf(groups[k])}</summary>${section.body}</details>`,
  );
  return { ...first, body: folds };
}

function sideBySide(groups: readonly Group[], methods: readonly string[], part: "variables" | "constraints") {
  return joined(part === "variables" ? "Variables" : "Constraints", ["Name", ...methods, "Spread"], groups, (runs) => {
    const results = methods.map((method) => runs.find(({ name }) => name === method)?.result);
    return Object.keys(runs[0].result[part]).map((name) => {
      const values = results.map((result) => result?.[part][name]?.value);
      const known = values.filter((value): value is number => Number.isFinite(value));
      return [name, ...values, rounded(Math.max(...known) - Math.min(...known))];
    });
  });
}

/** Several solves of one model as a self-contained HTML page, with their convergence overlaid. */
export function comparisonReport({ runs, title = runs[0]?.result.model, facts, notes }: ComparisonReport): string {
  const groups = byCase(runs);
  const methods = [...new Set(runs.map(({ name }) => name))];
  const conflicted = groups.length === 1 && !bestOf(runs) && runs.find(({ result }) => result.conflict?.length);
  return page(
    "Comparison of methods",
    { title, facts, notes: notes ?? runs.flatMap(({ result }) => result.notes ?? []) },
    summaryOf(runs, groups, methods),
    [
      methodSection(groups),
      overlays(groups),
      joined("Runs that were not optimal", ["Method", "Reason"], groups, (runs) =>
        runs.filter(({ result }) => result.status !== "optimal").map(({ name, result }) => [name, result.message]),
      ),
      conflicted && tableSection(conflictTable({ result: conflicted.result })),
      sideBySide(groups, methods, "variables"),
      sideBySide(groups, methods, "constraints"),
    ],
  );
}
