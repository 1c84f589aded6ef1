import { InputError, type Problem } from "@stepbound/model";
import type { Case } from "./case.js";
import { settingFinder } from "./setting-names.js";

/** What this package needs of a sheet from `readSheets` in `@stepbound/tables`. */
export interface CaseSheet {
  readonly source: string;
  table(layout: { required: string[]; text: string[] }): {
    readonly columns: readonly { readonly name: string; readonly key: string; readonly place: string }[];
    readonly rows: readonly {
      text(key: string): string;
      number(key: string): number | undefined;
      place(key?: string): string;
    }[];
  };
}

const NAME = "case";
/** Headings of free text, which becomes the description, unless the model has a parameter of that name. */
const REMARKS = ["description", "note", "notes", "remark", "remarks", "comment", "comments"];
/** How a case takes a bound away, since an empty cell keeps it. */
const INFINITE = /^[+-]?(inf|infinity|∞)$/i;
/** What people call a row of sums below their data. */
const TOTALS = /^((grand |sub)?totals?|sum):?$/i;

/** A case for each row. Beside `case` and an optional `description`, each column is a setting; empty keeps the base. */
export function tableCases(problem: Problem, sheet: CaseSheet): Case[] {
  const parameters = new Set(Object.keys(problem.parameters ?? {}).map((name) => name.toLowerCase()));
  const remarks = REMARKS.filter((key) => !parameters.has(key));
  const text = [NAME, ...remarks];
  const { columns, rows } = sheet.table({ required: [NAME], text });
  const find = settingFinder(problem);
  const settings = columns
    .filter(({ key }) => !text.includes(key))
    .map(({ name, key, place }) => ({ key, setting: find(name, place) }));
  if (rows.length === 0) throw new InputError(`${sheet.source}: there is no case below the header`);
  const last = rows.findLast((row) => settings.some(({ key }) => row.text(key) !== "") || TOTALS.test(row.text(NAME)));
  if (last && last !== rows[0] && TOTALS.test(last.text(NAME))) {
    throw new InputError(`${last.place(NAME)}: this looks like a row of totals; remove it, or rename it`);
  }

  const seen = new Map<string, (typeof rows)[number]>();
  return rows.map((row) => {
    const name = row.text(NAME);
    if (name === "") throw new InputError(`${row.place(NAME)}: the case has no name`);
    const earlier = seen.get(name);
    if (earlier) throw new InputError(`${row.place(NAME)}: "${name}" already names the case in ${earlier.place()}`);
    seen.set(name, row);

    const changes: [string, number][] = [];
    for (const { key, setting } of settings) {
      const cell = row.text(key);
      const value = INFINITE.test(cell) ? (cell.startsWith("-") ? -Infinity : Infinity) : row.number(key);
      if (value !== undefined) changes.push([setting, value]);
    }
    const description = remarks
      .map((key) => row.text(key))
      .filter(Boolean)
      .join("; ");
    return { name, ...(description ? { description } : {}), set: Object.fromEntries(changes) };
  });
}
