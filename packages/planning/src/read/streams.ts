import { keyOf, LARGEST_NUMBER } from "@stepbound/blending/internal";
import type { Given, Limit, Listed, Period, Quality, Range, Stream } from "../refinery.js";
import type { Draft, Row } from "./draft.js";
import type { TableName } from "./layouts.js";
import type { Qualities } from "./qualities.js";

/** What the readers of one period share. */
export interface Reading {
  readonly draft: Draft;
  readonly qualities: Qualities;
  readonly period: Period;
  readonly isFirst: boolean;
  /** The max of something that has a lot but no max. */
  readonly largeAmount: number;
  stream(row: Row, column: string): Stream;
}

/** The columns that bring a stream into being. Every other mention must match one of these. */
const NAMING: readonly (readonly [TableName, ...string[]])[] = [
  ["components", "name"],
  ["assays", "crude", "cut"],
  ["pools", "name"],
  ["products", "name"],
  ["yields", "stream"],
  ["routes", "from", "to"],
];

export function nameStreams(draft: Draft): Map<string, Listed> {
  const names = new Map<string, Listed>();
  const add = (row: Row, column: string): void => {
    const name = row.entry.name(column, row.text(column));
    if (!names.has(keyOf(name))) names.set(keyOf(name), { name, place: row.place(column), order: names.size });
  };
  for (const [table, ...columns] of NAMING)
    for (const row of draft.rows(table)) for (const each of columns) add(row, each);
  // A stream may exist only to be followed.
  const followed = new Set(draft.rows("properties").map((row) => keyOf(row.text("follows"))));
  for (const row of draft.rows("properties")) {
    if (row.text("value") !== "" && followed.has(keyOf(row.text("stream")))) add(row, "stream");
  }
  return names;
}

export function amountRange(
  { draft, largeAmount }: Reading,
  row: Row,
  name: string,
  noun: string,
): Range & { lot?: Limit } {
  // A lot of 0 limits nothing, but with a max it lets a limit count what is used.
  const hasLot = row.number("lot") || (row.number("lot") === 0 && (row.number("max") ?? Infinity) < LARGEST_NUMBER);
  if (!hasLot) return draft.range(row, name, noun, "amount");
  const range = draft.range(row, name, noun, "amount", undefined, largeAmount);
  if (range.max?.value === Infinity) row.entry.fail("max", "with a lot, the max must be a real limit");
  if (row.number("max") === undefined) {
    draft.notes.add(`${row.place("lot")}: a lot needs a max, and there is none, so ${largeAmount} is taken`);
    if (range.max) draft.standIns.push({ name: range.max.name, value: largeAmount, place: row.place("lot") });
  }
  const lot = draft.limit(row, "lot", `${name}.lot`, {
    side: "lower",
    description: `lot for the ${noun}`,
    domain: "nonnegative",
  });
  return { ...range, lot };
}

/** The qualities in the further columns of a row of components or assays. */
export function readValues({ draft, qualities }: Reading, row: Row, owner: string, into: Map<Quality, Given>): void {
  for (const { key, quality } of qualities.columns[row.table as "components" | "assays"]) {
    const value = into.has(quality)
      ? undefined
      : draft.optional(row, key, `${owner}.${quality.name}`, qualities.domainOf(quality));
    if (value) into.set(quality, { value });
  }
}

function specify(
  { draft, qualities }: Reading,
  row: Row,
  stream: Stream,
  quality: Quality,
  columns: { min?: string; max?: string },
): void {
  const domain = quality === qualities.density ? "any" : qualities.domainOf(quality);
  const range = draft.range(
    row,
    `${stream.name}.${quality.name}`,
    `${quality.name} of ${stream.name}`,
    domain,
    columns,
  );
  if (!range.min && !range.max) return;
  const known = stream.specifications.get(quality) ?? {};
  for (const end of ["min", "max"] as const) {
    if (!range[end]) continue;
    if (known[end]) row.entry.fail(columns[end], `the table of products already gives the ${known[end].description}`);
    known[end] = range[end];
  }
  draft.order(row, columns.min ?? "min", known.min, known.max);
  stream.specifications.set(quality, known);
}

export function readTrades(reading: Reading): void {
  const { draft, period, qualities } = reading;
  for (const { row, general } of draft.rowsIn(period.name, "components", ["name"])) {
    const stream = reading.stream(row, "name");
    const { name } = stream;
    const price = draft.figure(row, "cost", `${name}.cost`);
    stream.purchase = { order: row.order, price, ...amountRange(reading, row, name, `purchase of ${name}`) };
    for (const each of [row, general ?? row]) readValues(reading, each, name, stream.given);
  }
  for (const { row, general = row } of draft.rowsIn(period.name, "products", ["name"])) {
    const stream = reading.stream(row, "name");
    const { name } = stream;
    const price = draft.figure(row, "price", `${name}.price`);
    stream.sale = { order: row.order, price, ...draft.range(row, name, `sales of ${name}`, "amount") };
    for (const { quality, columns } of qualities.specifications) {
      for (const [end, column] of Object.entries(columns)) {
        specify(reading, row.text(column) === "" ? general : row, stream, quality, { [end]: column });
      }
    }
  }
  for (const { row } of draft.rowsIn(period.name, "pools", ["name"])) {
    const stream = reading.stream(row, "name");
    const what = { side: "upper", description: `capacity of ${stream.name}`, domain: "amount" } as const;
    stream.isPool = true;
    stream.capacity = draft.limit(row, "capacity", `${stream.name}.capacity`, what);
  }
}

export function readProperties(reading: Reading): void {
  const { draft, period, qualities } = reading;
  const rowsWith = (...filled: string[]) =>
    draft.rowsIn(period.name, "properties", ["stream", "quality"], filled).map(({ row }) => ({
      row,
      stream: reading.stream(row, "stream"),
      quality: qualities.named(row),
    }));
  for (const { row, stream, quality } of rowsWith("value", "follows", "factor")) {
    const name = `${stream.name}.${quality.name}`;
    const domain = qualities.domainOf(quality);
    if (row.text("value") !== "") {
      if (stream.given.has(quality))
        draft.notes.add(`${row.place("value")} takes the place of the value in components`);
      stream.given.set(quality, { value: draft.figure(row, "value", name, domain) });
      continue;
    }
    if (row.text("follows") === "") row.entry.fail("follows", "a factor needs a stream to follow");
    const given = {
      follows: reading.stream(row, "follows"),
      factor: draft.figure(row, "factor", `${name}.factor`, domain, 1),
    };
    if (!stream.given.has(quality)) stream.given.set(quality, given);
  }
  for (const end of ["min", "max"]) {
    for (const { row, stream, quality } of rowsWith(end)) specify(reading, row, stream, quality, { [end]: end });
  }
}
