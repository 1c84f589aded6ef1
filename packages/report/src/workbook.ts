import { type PageBlock, type SheetTable, xlsxWorkbook } from "@stepbound/tables";
import { conflictTable, remedyTable, violationTable } from "./conflicts.js";
import { headed, PAGE_DIGITS } from "./format.js";
import type { SolveReport, Table } from "./input.js";
import { limitTables } from "./limits.js";
import { quantityTables } from "./quantities.js";
import { standing } from "./standing.js";
import { figuresOf, isUsable, proofFigures, verdict } from "./verdict.js";

/** A leading table is also on the summary if it is no larger than this. */
const ON_SUMMARY = { rows: 30, columns: 8 };

function sheetTable({ columns, rows, footer, digits = PAGE_DIGITS }: Table): SheetTable {
  return {
    columns,
    rows: footer ? [...rows, footer] : rows,
    strong: footer && [rows.length],
    tidy: digits <= PAGE_DIGITS,
  };
}

function qualityTable({ qualities = [], result, objectiveUnit }: SolveReport): Table {
  const units = qualities.some(({ unit }) => unit);
  const priced = qualities.some(({ worth }) => worth !== undefined);
  return {
    title: "Qualities",
    note: "Each quality against its specification. Give-away is the room left to the nearest limit.",
    columns: [
      ...["Product", "Quality", "Value", ...(units ? ["Unit"] : []), "Min", "Max", "Give-away"],
      ...(priced ? [headed("Worth", result.objectiveUnit ?? objectiveUnit)] : []),
    ],
    rows: qualities.map((each) => {
      const { tone, limit, margin } = standing(each);
      return [
        ...[each.product, each.quality, tone === "at" ? limit : each.value, ...(units ? [each.unit] : [])],
        ...[each.min, each.max, tone === "free" ? undefined : margin, ...(priced ? [each.worth] : [])],
      ];
    }),
  };
}

/** Where the model speaks in its own terms, as a plan does, its rows and bounds mean nothing to the reader. */
function partsOf(report: SolveReport): Table[] {
  const { result, tables = [], limits } = report;
  if (!isUsable(result))
    return [conflictTable(report), remedyTable(report), ...(limits ? [] : [violationTable(result)])];
  const { binding, fixed } = limitTables(report);
  return [
    ...tables.filter(({ leads }) => leads),
    binding,
    qualityTable(report),
    ...tables.filter(({ leads }) => !leads),
    fixed,
    ...(limits ? [] : quantityTables(result)),
  ].filter((table) => table !== undefined);
}

function summaryOf(report: SolveReport, parts: readonly Table[]): PageBlock[] {
  const { result, title = result.model, facts = {}, notes = result.notes ?? [] } = report;
  const { badge, message } = verdict(report);
  const figures = figuresOf(report);
  const units = figures.some(({ unit }) => unit);
  const headline = {
    title: "In brief",
    columns: ["Figure", "Value", ...(units ? ["Unit"] : [])],
    rows: figures.map(({ name, value, unit }) => [name, value, ...(units ? [unit] : [])]),
  };
  const shown = parts.filter(
    ({ leads, rows, columns }) =>
      (leads || !isUsable(result)) && rows.length <= ON_SUMMARY.rows && columns.length <= ON_SUMMARY.columns,
  );
  const blocks: (PageBlock | false)[] = [
    { title, terms: [["Status", `${badge}. ${message}`], ...proofFigures(result), ...Object.entries(facts)] },
    figures.length > 0 && { title: headline.title, table: { ...sheetTable(headline), strong: [0] } },
    notes.length > 0 && { title: "Notes", paragraphs: notes },
    ...shown.map((table) => ({ title: table.title, table: sheetTable(table) })),
    parts.some(({ note }) => note) && {
      title: "Reading the sheets",
      terms: parts.flatMap(({ title, note }) => (note ? [[title, note] as const] : [])),
    },
  ];
  return blocks.filter((block) => block !== false);
}

/** One solve as the bytes of an xlsx workbook: a summary, and a sheet for each part. It takes what `solveReport` takes. */
export async function solveWorkbook(report: SolveReport): Promise<Uint8Array<ArrayBuffer>> {
  if (!report?.result?.variables)
    throw new TypeError("solveWorkbook takes { result }, with the awaited result of a solve");
  const parts = partsOf(report).filter(({ rows }) => rows.length > 0);
  return xlsxWorkbook([
    { name: "Summary", blocks: summaryOf(report, parts) },
    ...parts.map((table) => ({ name: table.title, ...sheetTable(table) })),
  ]);
}
