import { InputError } from "@stepbound/model";
import type { Units } from "../blend.js";
import { keyOf, suggestion } from "../entry.js";
import type { Layout, TableName } from "../layouts.js";
import { withPlainCells } from "./cells.js";
import { withFaults } from "./faults.js";
import { type Field, specificationFields } from "./fields.js";
import { REMARKS_HINT, wholeQuality } from "./headings.js";
import { Measures } from "./measures.js";
import { extraColumns, openTable } from "./open-table.js";
import { QualityNames } from "./quality-names.js";
import { type BlendSheet, type Column, type Row, refuse, type Table } from "./sheet.js";
import { checkSpelling, checkStrays, namedSheets } from "./strays.js";
import { withoutSummaries } from "./summaries.js";
import { amountUnit } from "./unit-names.js";
import { withoutWithdrawn } from "./withdrawn.js";

export type Tables<Name extends string = TableName> = Partial<Record<Name, Table>> &
  Record<"components" | "products", Table>;

type Layouts = Readonly<Record<string, Layout>>;

/** The columns in which a table refers to a component, a product, a pool, a unit or a period. */
const REFERENCES = ["from", "to", "first", "second", "stream", "crude", "cut", "feed", "follows", "unit", "period"];
/** A column that gives each row's unit of measure. */
const UNIT_COLUMN = /^(units?|uom|units? of measure)$/;

const isUnitColumn = (name: string, { key }: Column): boolean =>
  UNIT_COLUMN.test(key) && ["components", "products", "qualities", "properties"].includes(name);

function sortSheets(sheets: readonly BlendSheet[], layouts: Layouts) {
  const found = new Map<string, BlendSheet>();
  const strays: BlendSheet[] = [];
  const notes: string[] = [];
  for (const sheet of namedSheets(sheets)) {
    const name = keyOf(sheet.name);
    const twin = found.get(name);
    if (twin) throw new InputError(`${twin.source} and ${sheet.source} are both the table of ${name}; keep one`);
    if (sheet.note) notes.push(sheet.note);
    if (Object.hasOwn(layouts, name)) found.set(name, sheet);
    // A sheet of cases is for a case study.
    else if (!sheet.empty && name[0] !== "#" && name !== "cases") strays.push(sheet);
  }
  return { found, strays, notes };
}

/** The products come last, since their headings are told by the qualities that the others name. */
function openAll(found: ReadonlyMap<string, BlendSheet>, layouts: Layouts, names: QualityNames): Map<string, Table> {
  const tables = new Map<string, Table>();
  const rank = (name: string): number => ["qualities", "components"].indexOf(name) + 1 || (name === "products" ? 4 : 3);
  const ruled = (heading: string): boolean =>
    tables.get("qualities")?.rows.some((row) => keyOf(row.text("name")) === keyOf(heading)) ?? false;
  const valued = new Set<string>();
  for (const [name, sheet] of [...found].sort(([a], [b]) => rank(a) - rank(b))) {
    const layout = layouts[name];
    const isQuality = (text: string): boolean =>
      name === "products" ? names.has(text) || valued.has(keyOf(text)) : ruled(text);
    const table = openTable(layout, sheet, layout.byQuality ? isQuality : undefined);
    const extra = extraColumns(layout, table).filter((column) => !isUnitColumn(name, column));
    if (layout.byQuality === "qualities") names.declare(extra.map((column) => column.name));
    if (name === "properties") for (const row of table.rows) valued.add(keyOf(names.resolve(row.text("quality")).name));
    if (!layout.byQuality && extra.length > 0) {
      const known = [...layout.required, ...layout.optional];
      const hint = suggestion(extra[0].key, known) || `; its columns are ${known.join(", ")}; ${REMARKS_HINT}`;
      refuse(extra[0].place, `${name} has no such column${hint}`);
    }
    tables.set(name, table);
  }
  return tables;
}

function removeNonData(tables: Map<string, Table>, layouts: Layouts): void {
  const namesIn = (table: string, row: Row): string[] =>
    REFERENCES.filter((key) => layouts[table].text.includes(key))
      .map((key) => keyOf(row.text(key)))
      .filter(Boolean);
  withoutWithdrawn(tables, namesIn);
  const mentioned = new Set([...tables].flatMap(([name, { rows }]) => rows.flatMap((row) => namesIn(name, row))));
  for (const [name, opened] of tables) {
    const { labels, byQuality } = layouts[name];
    const qualities = byQuality ? extraColumns(layouts[name], opened).map(({ key }) => key) : [];
    const table = labels
      ? withoutSummaries(opened, { labels, qualities, isMentioned: (text) => mentioned.has(keyOf(text)) })
      : opened;
    if (table.rows.length === 0 && (name === "components" || name === "products" || name === "routes")) {
      const way =
        name === "routes" ? "; list them, or remove the table to let every component go to every product" : "";
      refuse(table.source, `there are no ${name} below the header${way}`);
    }
    tables.set(name, table);
  }
}

function fieldsOf(name: string, layout: Layout, table: Table, names: QualityNames): Field[] {
  const extra = new Set(extraColumns(layout, table));
  const standard = [...layout.required, ...layout.optional];
  return table.columns.flatMap((column): Field[] => {
    if (isUnitColumn(name, column)) return [{ ...column, from: column.key, key: "#unit" }];
    if (!extra.has(column)) return [{ ...column, from: column.key }];
    if (layout.byQuality === "specifications") return specificationFields(column, table, names);
    const found = names.resolve(column.name);
    // `Cost (old)` beside `cost` stays apart from it.
    const quality = standard.includes(keyOf(found.name)) ? column.name : found.name;
    return [{ ...column, from: column.key, name: quality, key: keyOf(quality), quality, unit: found.unit }];
  });
}

/** A quality that no other table names keeps its whole heading, by which stored plans and settings know it. */
function keepIdleWhole(tables: ReadonlyMap<string, Table>, layouts: Layouts, names: QualityNames): void {
  const products = tables.get("products") as Table;
  const cells = (table: string, key: string): string[] => tables.get(table)?.rows.map((row) => row.text(key)) ?? [];
  const named = [
    ...(tables.has("qualities") ? ["density"] : []),
    ...fieldsOf("products", layouts.products, products, names).flatMap(({ quality }) => quality ?? []),
    ...[...cells("qualities", "name"), ...cells("interactions", "quality")].map((text) => names.resolve(text).name),
  ];
  const used = new Set(named.map(keyOf));
  for (const { name } of tables.get("components")?.columns ?? []) {
    if (!used.has(keyOf(names.resolve(name).name))) names.keepWhole(name);
  }
}

/** By weight, an amount is first multiplied by its density, which is wrong if it is a mass already. */
function checkBasis(units: Units | undefined, qualities: Table | undefined): void {
  const byWeight = qualities?.rows.find((row) => keyOf(row.text("rule")) === "weight");
  if (!byWeight || !units?.amount || !amountUnit(units.amount).isMass) return;
  if (qualities?.rows.some((row) => row.text("amounts") !== "")) return;
  refuse(
    byWeight.place("rule"),
    `amounts are in ${units.amount}, but the rules take them for volumes; add a column "amounts", with "mass" in the row of density`,
  );
}

export interface Opened<Name extends string> {
  readonly tables: Tables<Name>;
  readonly notes: readonly string[];
  readonly units?: Units;
}

function openTables<Name extends string>(
  modelName: string,
  sheets: readonly BlendSheet[],
  layouts: Readonly<Record<Name, Layout>> & Layouts,
  kind: "blend" | "refinery",
): Opened<Name> {
  const { found, strays, notes } = sortSheets(sheets, layouts);
  const missing = new Map(Object.entries<Layout>(layouts).filter(([name]) => !found.has(name)));
  for (const sheet of strays) {
    checkSpelling(sheet, missing, kind);
    notes.push(`${sheet.source} is not read: a ${kind}'s tables are ${Object.keys(layouts).join(", ")}`);
  }
  const needed = ["components", "products"].find((name) => missing.has(name));
  if (needed) throw new InputError(`${modelName}: a ${kind} needs a sheet named ${needed}, or a file ${needed}.csv`);

  const names = new QualityNames();
  const opened = openAll(found, layouts, names);
  removeNonData(opened, layouts);
  checkStrays(strays, opened, missing);
  for (const { name } of opened.get("products")?.columns ?? []) {
    const whole = wholeQuality(name)?.name;
    // The rules look for the density under that one word.
    if (whole && !(found.has("qualities") && keyOf(names.resolve(whole).name) === "density")) names.keepWhole(whole);
  }
  if (kind === "blend") keepIdleWhole(opened, layouts, names);
  const measures = new Measures();
  const tables = new Map<string, Table>();
  const order = Object.keys(layouts).filter((name) => opened.has(name));
  for (const name of order) {
    const table = opened.get(name) as Table;
    const plain = withPlainCells(table, layouts[name], fieldsOf(name, layouts[name], table, names), names, measures);
    tables.set(name, plain);
    for (const note of plain.notes) notes.push(note);
  }
  const units = measures.settle();
  checkBasis(units, tables.get("qualities"));
  return { tables: Object.fromEntries(tables) as Tables<Name>, notes: [...notes, ...measures.notes], units };
}

/**
 * Finds each table among the sheets, and gives it to `read` with standard headings, only its rows of data, and plain
 * numbers. What is passed over or interpreted is noted, and what could mean two things is refused. Throws `TableFaults`.
 */
export function readTables<Name extends string, Value>(
  modelName: string,
  sheets: readonly BlendSheet[],
  layouts: Readonly<Record<Name, Layout>> & Layouts,
  kind: "blend" | "refinery",
  read: (opened: Opened<Name>) => Value,
): Value {
  const opened = withFaults(() => openTables<Name>(modelName, sheets, layouts, kind));
  const tables = Object.entries(opened.tables).map(([name, table]) => [table as Table, layouts[name]] as const);
  return withFaults(() => read(opened), tables);
}
