import type { Case, CaseResult, Column } from "@stepbound/cases";
import { formatNumber, formatSigned } from "../terminal/numbers.js";
import { counted, oneLine, plain, widthOf } from "../terminal/text.js";
import type { Output } from "./output.js";

interface Shown {
  readonly column: Column;
  readonly width: number;
  text(row: CaseResult): string;
}

/** The columns are chosen from the first rows, up to this many cells of them; later rows are printed as they come. */
const SAMPLE_CELLS = 150_000;
const GAP = "  ";
/** Of the longest status, `iteration-limit`, and of a name that would crowd out the numbers. */
const STATUS_WIDTH = 15;
const WIDEST_NAME = 60;
/** A number that moves by less than this share of its size, or of 1, only shows the solver's tolerance. */
const NOISE = 1e-6;
/** A number this small beside the largest of its column is what rounding left of 0. */
const ROUNDED_ZERO = 1e-13;
/** The messages of this many cases follow the table. */
const MOST_MESSAGES = 20;

function textOf({ heading, kind }: Column, cell: string | number | undefined): string {
  if (typeof cell === "string") return plain(cell);
  if (kind !== "verdict") return formatNumber(cell);
  return heading === "change"
    ? formatSigned(cell === undefined ? cell : Number(cell.toFixed(9)))
    : formatNumber(cell, 9);
}

const sizeOf = (cell: string | number | undefined): number => (typeof cell === "number" ? Math.abs(cell) : 0);

/** How far a column's numbers move, as a share of their size. */
function spreadOf(column: Column, rows: readonly CaseResult[]): number {
  let least = Infinity;
  let most = -Infinity;
  for (const row of rows) {
    const cell = column.cell(row);
    if (typeof cell !== "number") continue;
    least = Math.min(least, cell);
    most = Math.max(most, cell);
  }
  const spread = (most - least) / Math.max(1, Math.abs(least), Math.abs(most));
  // Of equal shares, the larger move first.
  return spread > NOISE ? spread * Math.log(2 + most - least) : 0;
}

/** The verdict, then as many variables and marginals as fit, taking by turns those that move the most. */
function choose(
  columns: readonly Column[],
  rows: readonly CaseResult[],
  nameWidth: number,
  isAll: boolean,
  room: number,
): Shown[] {
  const measure = (column: Column): Shown => {
    const least = column === columns[0] ? nameWidth : column === columns[1] && !isAll ? STATUS_WIDTH : 0;
    const zero = ROUNDED_ZERO * rows.reduce((most, row) => Math.max(most, sizeOf(column.cell(row))), 0);
    const text = (row: CaseResult): string => {
      const cell = column.cell(row);
      return textOf(column, typeof cell === "number" && column.kind !== "verdict" && Math.abs(cell) < zero ? 0 : cell);
    };
    const texts = [plain(column.heading), ...rows.map(text)];
    return {
      column,
      text,
      width: Math.min(
        WIDEST_NAME,
        texts.reduce((most, text) => Math.max(most, widthOf(text)), least),
      ),
    };
  };
  const ranked = (kind: Column["kind"]): { column: Column; turn: number }[] =>
    columns
      .filter((column) => column.kind === kind && rows.some((row) => kind === "variable" || column.cell(row)))
      .map((column) => ({ column, spread: column.ofEquality ? 0 : spreadOf(column, rows) }))
      .sort((a, b) => b.spread - a.spread)
      .map(({ column, spread }, place) => ({ column, turn: spread > 0 ? place : columns.length + place }));

  const shown = columns.filter(({ kind }) => kind === "verdict").map(measure);
  let used = shown.reduce((total, { width }) => total + width + GAP.length, 0);
  for (const { column } of [...ranked("variable"), ...ranked("marginal")].sort((a, b) => a.turn - b.turn)) {
    const next = measure(column);
    used += next.width + GAP.length;
    if (used > room + GAP.length) break;
    shown.push(next);
  }
  return shown.sort((a, b) => columns.indexOf(a.column) - columns.indexOf(b.column));
}

/** An aligned table, `room` characters wide if the verdicts fit in that. */
export function terminalOutput(
  columns: readonly Column[],
  cases: Iterable<Case>,
  room: number,
  print: (text: string) => void,
): Output {
  let nameWidth = 0;
  for (const { name } of cases) nameWidth = Math.max(nameWidth, widthOf(plain(name)));
  const explain = columns.find(({ heading }) => heading === "message");
  const messages: string[] = [];
  let unexplained = 0;
  let waiting: CaseResult[] = [];
  let shown: Shown[] | undefined;

  const line = (layout: readonly Shown[], text: (shown: Shown) => string): string =>
    layout
      .map((each, k) => {
        const cell = text(each);
        const padding = " ".repeat(Math.max(0, each.width - widthOf(cell)));
        return k < 2 ? cell + padding : padding + cell;
      })
      .join(GAP)
      .trimEnd();
  function printWaiting(isAll: boolean): void {
    if (!shown) {
      shown = choose(columns, waiting, nameWidth, isAll, room);
      print(line(shown, ({ column }) => plain(column.heading)));
    }
    for (const row of waiting) print(line(shown, ({ text }) => text(row)));
    waiting = [];
  }

  return {
    add(row) {
      const message = explain?.cell(row);
      if (message && messages.length < MOST_MESSAGES) messages.push(oneLine(`${row.case}: ${message}`));
      else if (message) unexplained++;
      waiting.push(row);
      if (shown || waiting.length * columns.length >= SAMPLE_CELLS) printWaiting(false);
    },
    end() {
      if (waiting.length > 0) printWaiting(true);
      if (!shown) return;
      if (unexplained > 0) messages.push(`and ${counted(unexplained, "more case")} without an optimum`);
      const isNumber = ({ kind }: Column): boolean => kind === "variable" || kind === "marginal";
      const [some, all] = [shown.map(({ column }) => column), columns].map((each) => each.filter(isNumber).length);
      if (some < all)
        messages.push(`Showing ${some} of ${all} variables and marginals; --out and --json give them all.`);
      if (messages.length > 0) print(`\n${messages.join("\n")}`);
    },
  };
}
