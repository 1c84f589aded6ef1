import { convergenceSection } from "./convergence.js";
import { page, type Summary, tableSection } from "./document.js";
import { counted, formatNumber } from "./format.js";
import type { ComparisonReport, Run, Table } from "./input.js";
import { conflictSection, objectiveLabel, objectiveText } from "./verdict.js";

/** A point that breaks limits can show any objective, so it is never the best. */
function bestOf(runs: readonly Run[]): Run | undefined {
  const cost = ({ result }: Run): number => (result.sense.startsWith("max") ? -result.objective : result.objective);
  return runs.filter(({ result }) => result.feasible).sort((a, b) => cost(a) - cost(b))[0];
}

function summaryOf(runs: readonly Run[], best: Run | undefined): Summary {
  const optimal = runs.filter(({ result }) => result.status === "optimal");
  const least = (label: string, measure: "iterations" | "seconds"): [string, string][] => {
    const [run] = optimal.toSorted((a, b) => a.result[measure] - b.result[measure]);
    return run ? [[label, `${run.name}, ${formatNumber(run.result[measure], 2)}`]] : [];
  };
  return {
    tone: optimal.length > 0 ? "good" : best ? "warning" : "bad",
    badge: `${optimal.length} of ${runs.length} optimal`,
    message: `${counted(runs.length, "method")} on the same model.`,
    figures: [
      best ? [`${objectiveLabel(best.result)}: best found`, objectiveText(best.result)] : ["Feasible points", "None"],
      ...least("Fewest iterations to an optimum", "iterations"),
      ...least("Fewest seconds to an optimum", "seconds"),
    ],
  };
}

function sideBySide(title: string, runs: readonly Run[], part: "variables" | "constraints"): Table {
  const names = new Set(runs.flatMap(({ result }) => Object.keys(result[part])));
  return {
    title,
    columns: ["Name", ...runs.map(({ name }) => name), "Spread"],
    rows: [...names].map((name) => {
      const values = runs.map(({ result }) => result[part][name]?.value);
      const known = values.filter(Number.isFinite);
      return [name, ...values, Math.max(...known) - Math.min(...known)];
    }),
  };
}

/** Several solves of one model as a self-contained HTML page, with their convergence overlaid. */
export function comparisonReport({ runs, title = runs[0]?.result.model, facts }: ComparisonReport): string {
  const best = bestOf(runs);
  const conflicted = runs.find(({ result }) => result.conflict?.length);
  return page("Comparison of methods", { title, facts }, summaryOf(runs, best), [
    tableSection({
      title: "Methods",
      columns: ["Method", "Status", "Objective", "Gap to best", "Violation", "Iterations", "Evaluations", "Seconds"],
      rows: runs.map(({ name, result }) => [
        name,
        result.status,
        result.objective,
        best && result.feasible ? rounded(Math.abs(result.objective - best.result.objective)) : undefined,
        rounded(result.infeasibility),
        result.iterations,
        result.evaluations.functions,
        rounded(result.seconds),
      ]),
    }),
    convergenceSection(runs),
    tableSection({
      title: "Why each ended",
      columns: ["Method", "Message"],
      rows: runs.map(({ name, result }) => [name, result.message]),
    }),
    !best && conflictSection(conflicted?.result.conflict),
    tableSection(sideBySide("Variables", runs, "variables")),
    tableSection(sideBySide("Constraints", runs, "constraints")),
  ]);
}

const rounded = (value: number): number => Number(Number(value).toPrecision(3));
