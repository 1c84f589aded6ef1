import { Parser } from "saxen";
import { isTrue, localName } from "./cell-styles.js";
import { columnLetters, type Look, type Looks, UNCALCULATED } from "./grid.js";
import { limits, TOO_MANY_CELLS } from "./limits.js";
import { TableError } from "./table-error.js";

interface StoredCell {
  row: number;
  column: number;
  type: string;
  style?: string;
  /** As XML text, with its entities. */
  value?: string;
  formula?: string;
}

function positionOf(reference: string): { row: number; column: number } {
  const match = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/.exec(reference);
  if (!match) throw new Error("a cell has no valid address");
  const column = [...match[1]].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(match[2]), column };
}

/** As many as a sheet has. */
const MOST_COLUMNS = 16_384;
const SUMMARY = /^(?:SUM|AVERAGE|SUBTOTAL)\((?:\d+,)?\$?([A-Z]+)\$?(\d+):\$?([A-Z]+)\$?(\d+)\)$/;

function sumsOf({ formula = "", row, column }: StoredCell): Look["sums"] {
  const [, left, top, right, bottom] = SUMMARY.exec(formula) ?? [];
  if (left === columnLetters(column - 1) && right === left) return "down";
  return Number(top) === row && bottom === top ? "across" : undefined;
}

function scan(xml: string) {
  const hidden = { rows: new Set<number>(), columns: new Set<number>() };
  let hiddenColumns = 0;
  let inFormula = false;
  const cells: StoredCell[] = [];
  const merged: string[] = [];
  let at = { row: 0, column: 0 };
  let cell: StoredCell | undefined;
  let inValue = false;
  let inPhonetics = false;
  const append = (text: string): void => {
    if (cell && inValue && !inPhonetics) cell.value += text;
    else if (cell && inFormula) cell.formula += text;
  };
  const parser = new Parser();
  parser.on("openTag", (tag, attributes) => {
    const name = localName(tag);
    if (name === "row") {
      at = { row: Number(attributes().r) || at.row + 1, column: 0 };
      if (isTrue(attributes().hidden)) hidden.rows.add(at.row - 1);
    } else if (name === "col" && isTrue(attributes().hidden)) {
      const { min, max } = attributes();
      for (let j = Number(min); j <= Number(max) && hiddenColumns++ < MOST_COLUMNS; j++) {
        hidden.columns.add(j - 1);
      }
    } else if (name === "mergeCell") merged.push(attributes().ref ?? "");
    else if (name === "c") {
      const { r, t, s } = attributes();
      at = r ? positionOf(r) : { row: at.row, column: at.column + 1 };
      cell = { ...at, type: t ?? "n", style: s };
    } else if (cell && name === "f") [cell.formula, inFormula] = ["", true];
    else if (name === "rPh") inPhonetics = true;
    else if (cell && (name === "v" || name === "t")) {
      inValue = true;
      cell.value ??= "";
    }
  });
  parser.on("text", append);
  parser.on("cdata", (text) => append(text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")));
  parser.on("closeTag", (tag) => {
    inValue = false;
    inFormula = false;
    if (localName(tag) === "rPh") inPhonetics = false;
    if (!cell || localName(tag) !== "c") return;
    const storedEmptyText = cell.type === "str" && cell.value === "";
    if (cell.value) cells.push(cell);
    else if (cell.formula !== undefined && !storedEmptyText) cells.push({ ...cell, type: "str", value: UNCALCULATED });
    cell = undefined;
  });
  parser.on("error", (error) => {
    throw error;
  });
  parser.parse(xml);
  return { cells, merged, hidden };
}

/**
 * Writes a worksheet again as the values that its author sees, and counts the cells that it spans. read-excel-file
 * gives an empty cell, which would mean "no limit", for an error value, for a formula with no stored value and for
 * the rest of a merged range. It also fills in the whole span of a sheet, however few of its cells hold anything.
 */
export function restateWorksheet(
  xml: string,
  file: string,
  styles: readonly Look[],
): { xml: string; span: number; looks: Looks } {
  const { cells, merged, hidden } = scan(xml);
  const rows = cells.reduce((most, cell) => Math.max(most, cell.row), 0);
  const columns = cells.reduce((most, cell) => Math.max(most, cell.column), 0);
  if (rows * columns > limits.cells) throw new TableError(`${file}: ${TOO_MANY_CELLS}`);

  const byPosition = new Array<StoredCell | undefined>(rows * columns);
  const index = (row: number, column: number): number => (row - 1) * columns + column - 1;
  for (const cell of cells) byPosition[index(cell.row, cell.column)] = cell;
  const particular = new Map<number, Look>();
  let covered = 0;
  for (const range of merged.filter((reference) => reference.includes(":"))) {
    const [first, last] = range.split(":").map(positionOf);
    const cell = first.column <= columns ? byPosition[index(first.row, first.column)] : undefined;
    const look = { merged: { range, down: last.row > first.row, across: last.column > first.column } };
    if (cell) particular.set(index(first.row, first.column), look);
    // Text merged across columns is a title or a heading, which is said once.
    if (!cell || (cell.type !== "n" && last.column !== first.column)) continue;
    for (let row = first.row; row <= Math.min(last.row, rows); row++) {
      for (let column = first.column; column <= Math.min(last.column, columns); column++) {
        if (++covered > byPosition.length) throw new Error("its merged ranges overlap");
        byPosition[index(row, column)] = cell;
        particular.set(index(row, column), look);
      }
    }
  }

  const styleAt = new Uint16Array(rows * columns);
  const parts = ["<worksheet><sheetData>"];
  for (let row = 1; row <= rows; row++) {
    parts.push(`<row r="${row}">`);
    for (let column = 1; column <= columns; column++) {
      const cell = byPosition[index(row, column)];
      if (!cell) continue;
      styleAt[index(row, column)] = Number(cell.style);
      const sums = cell.formula && sumsOf(cell);
      if (sums) particular.set(index(row, column), { ...particular.get(index(row, column)), sums });
      const type = cell.type === "e" || cell.type === "inlineStr" ? "str" : cell.type;
      const style = Number(cell.style) ? ` s="${cell.style}"` : "";
      parts.push(`<c r="${columnLetters(column - 1)}${row}" t="${type}"${style}><v>${cell.value}</v></c>`);
    }
    parts.push("</row>");
  }
  const looks = looksOf(hidden, columns, styles, styleAt, particular);
  return { xml: `${parts.join("")}</sheetData></worksheet>`, span: rows * columns, looks };
}

/** Apart from `restateWorksheet`, so that the looks do not keep its cells in memory. */
function looksOf(
  hidden: Omit<Looks, "at">,
  columns: number,
  styles: readonly Look[],
  styleAt: Uint16Array,
  particular: ReadonlyMap<number, Look>,
): Looks {
  return {
    ...hidden,
    at: (i, j) => (j < columns ? { ...styles[styleAt[i * columns + j]], ...particular.get(i * columns + j) } : {}),
  };
}
