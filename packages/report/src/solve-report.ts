import type { Result } from "@stepbound/core";
import { convergenceSection } from "./convergence.js";
import { page, type Section, tableSection } from "./document.js";
import { flowSection } from "./flows.js";
import { counted, formatNumber, SIDE_NAMES } from "./format.js";
import type { SolveReport } from "./input.js";
import { limitSections } from "./limits.js";
import { qualitySection } from "./qualities.js";
import { conflictSection, verdict, violationSection } from "./verdict.js";

function quantitySection(title: string, quantities: Result["variables"]): Section | undefined {
  const entries = Object.entries(quantities);
  const units = entries.some(([, { unit }]) => unit);
  return tableSection({
    title,
    columns: ["Name", "Value", ...(units ? ["Unit"] : []), "Min", "Max", "At", "Marginal"],
    rows: entries.map(([name, { value, unit, lower, upper, binding, marginal }]) => [
      name,
      value,
      ...(units ? [unit] : []),
      lower,
      upper,
      binding && SIDE_NAMES[binding],
      marginal || undefined,
    ]),
  });
}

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
  const { result, title = result.model, facts, history, flows, qualities = [], tables = [] } = report;
  const limits = limitSections(report);
  return page("Solve report", { title, facts }, verdict(result, report.objectiveName), [
    conflictSection(report.conflict ?? result.conflict),
    flows && flowSection(flows),
    qualitySection(qualities),
    limits.binding,
    ...tables.map((table) => tableSection(table)),
    optimaSection(result),
    convergenceSection([{ name: title, result, history }]),
    violationSection(result),
    limits.fixed,
    quantitySection("Variables", result.variables),
    quantitySection("Constraints", result.constraints),
  ]);
}
