import type { Result } from "@stepbound/core";
import { chart } from "./chart.js";
import { conflictTable, remedyTable, violationTable } from "./conflicts.js";
import { convergenceSection } from "./convergence.js";
import { definitions, page, type Section, tableSection } from "./document.js";
import { flowSection } from "./flows.js";
import { counted, formatNumber } from "./format.js";
import { html } from "./html.js";
import type { SolveReport, Table, Trend } from "./input.js";
import { limitTables, WORTH } from "./limits.js";
import { qualitySection } from "./qualities.js";
import { quantityTables } from "./quantities.js";
import { effortOf, isUsable, verdict } from "./verdict.js";

function trendSection(trends: readonly Trend[]): Section | undefined {
  if (trends.length === 0) return undefined;
  const charts = trends.map(({ title, ...trend }) => chart(title, { kind: "trend", ...trend }, 280));
  return { title: "Over the periods", body: html`<div class="plots">${charts}</div>` };
}

const limitSection = (limits: Table): Section | undefined => tableSection(limits, limits.columns.indexOf(WORTH));

function optimaSection({ search }: Result): Section | undefined {
  if (!search) return undefined;
  const { starts, seed, optima, bound } = search;
  const outlook = Number.isFinite(bound)
    ? `No feasible point is better than ${formatNumber(bound, 7)}.`
    : "A better one may exist that no start reached.";
  const columns = ["Rank", "Objective", "Gap to best", "Starts that ended here"];
  return tableSection(
    {
      title: "Local optima",
      note: `${counted(starts, "start")} with seed ${seed} reached ${counted(optima.length, "distinct answer")}. ${outlook}`,
      columns,
      rows: optima.map(({ objective, count }, k) => [
        `#${k + 1}`,
        objective,
        Math.abs(objective - optima[0].objective),
        count,
      ]),
    },
    columns.length - 1,
  );
}

/** One solve as a self-contained HTML page. */
export function solveReport(report: SolveReport): string {
  if (!report?.result?.variables)
    throw new TypeError("solveReport takes { result }, with the awaited result of a solve");
  const { result, title = result.model, facts, history, flows, qualities = [], trends = [], tables = [] } = report;
  const { binding, fixed } = limitTables(report);
  const unlimited = html`<p class="note">No minimum or maximum holds the objective back.</p>`;
  // Where the model speaks in its own terms, as a plan does, its rows and bounds would only lengthen the print.
  const aside = (section: Section | undefined) => section && { ...section, isAside: report.limits !== undefined };
  return page("Solve report", { title, facts, notes: report.notes ?? result.notes }, verdict(report), [
    tableSection(conflictTable(report)),
    tableSection(remedyTable(report)),
    ...tables.filter(({ leads }) => leads && isUsable(result)).map((table) => tableSection(table)),
    flows && flowSection(flows, result.feasible),
    isUsable(result) && trendSection(trends),
    binding && (limitSection(binding) ?? { title: binding.title, body: unlimited }),
    qualitySection(qualities, result.objectiveUnit ?? report.objectiveUnit),
    ...tables.filter(({ leads }) => !leads).map((table) => tableSection(table)),
    optimaSection(result),
    { title: "The solver's work", body: definitions("effort", effortOf(result)) },
    aside(convergenceSection([{ name: title, result, history }])),
    tableSection(violationTable(result)),
    fixed && limitSection(fixed),
    ...quantityTables(result).map((table) => aside(tableSection(table))),
  ]);
}
