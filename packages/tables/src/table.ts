import { type Cell, columnLetters, type Grid, textOf, UNCALCULATED } from "./grid.js";
import { LONGEST_TEXT } from "./limits.js";
import { numberReader } from "./number-reader.js";
import { quote, TableError } from "./table-error.js";

/** What a reader knows of a table beforehand. Headings match in any letter case, here and in a `Row`. */
export interface Layout {
  /** The header is the first row that has all of these headings. What stands above it is a title. */
  readonly required: readonly string[];
  /** Columns of names or remarks. Their cells say nothing of how the file writes numbers. */
  readonly text?: readonly string[];
}

export interface Column {
  /** The heading as typed, less stray spaces. */
  readonly name: string;
  /** The heading in lower case. */
  readonly key: string;
  /** `products.csv, row 1, column D ("RVP max")`, to start a message about the heading. */
  readonly place: string;
}

/** A column that the table lacks reads as empty. */
export interface Row {
  /** The cell as text, less stray spaces: "" when it is empty. Throws `TableError` for a spreadsheet's error value. */
  text(key: string): string;
  /** Undefined when the cell is empty. Throws `TableError` when it is not a number, or could be two. */
  number(key: string): number | undefined;
  /** `products.csv, row 3, column B ("price")`, or the row alone, to start a message. */
  place(key?: string): string;
}

export interface Table {
  readonly source: string;
  /** Every column that has a heading. One that has values but no heading is refused, never dropped. */
  readonly columns: readonly Column[];
  /** The rows below the header that hold anything. */
  readonly rows: readonly Row[];
}

/** A spreadsheet's error value, in any language: #DIV/0!, #NAME?, #BEZUG!, #N/A, or LibreOffice's Err:502. */
const ERROR_VALUE = /^(#[\p{Lu}¡¿][\p{Lu}/_0]*[!?]|#N\/?[ADV]|#{3,}|Err:\d{3})$/u;

const keyOf = (cell: Cell): string => textOf(cell).toLowerCase();
const isFilled = (cell: Cell): boolean => textOf(cell) !== "";

function findHeader({ rows, source }: Grid, required: readonly string[]): number {
  let closest = { index: -1, score: 0 };
  let alone: number | undefined;
  for (const [index, row] of rows.entries()) {
    const keys = row.filter(isFilled).map(keyOf);
    const found = required.filter((key) => keys.includes(key)).length;
    // A title may be the very word that heads the first column, so a row of one cell is the header only as a last resort.
    if (found === required.length && keys.length > 1) return index;
    if (found === required.length && keys.length === 1) alone ??= index;
    const score = found * 2 + Math.min(keys.length, 2) / 2;
    if (score > closest.score) closest = { index, score };
  }
  if (alone !== undefined) return alone;
  if (closest.index < 0) throw new TableError(`${source}: it is empty; it needs the columns ${required.join(", ")}`);
  const headings = rows[closest.index].filter(isFilled);
  const missing = required.find((key) => !headings.some((cell) => keyOf(cell) === key)) ?? "";
  const seen = headings.slice(0, 8).map((cell) => quote(textOf(cell)));
  throw new TableError(
    `${source}, row ${closest.index + 1}: there is no column ${quote(missing)} among ${seen.join(", ")}${headings.length > seen.length ? ", …" : ""}`,
  );
}

/** An unquoted `1,500` in a comma-separated row makes two cells, and pushes the rest of the row one column along. */
function hasSplitNumber(row: readonly Cell[]): boolean {
  return row.some((cell, j) => /^\s*-?\d+$/.test(String(cell)) && /^\d[\d.]*\s*$/.test(String(row[j + 1])));
}

export function toTable(grid: Grid, layout: Layout, neighbours: readonly Grid[]): Table {
  const headerIndex = findHeader(grid, layout.required.map(keyOf));
  const headings = grid.rows[headerIndex].map(textOf);
  const placeOf = (i: number, j?: number): string => {
    const column =
      j === undefined ? "" : `, column ${columnLetters(j)}${headings[j] ? ` (${quote(headings[j])})` : ""}`;
    return `${grid.source}, row ${i + 1}${column}`;
  };
  const fail = (i: number, j: number | undefined, why: string): never => {
    throw new TableError(`${placeOf(i, j)}: ${why}`);
  };
  const textAt = (i: number, j: number | undefined): string => {
    const text = j === undefined ? "" : textOf(grid.rows[i][j]);
    if (text.length > LONGEST_TEXT)
      fail(i, j, `it is past the limit of ${LONGEST_TEXT.toLocaleString("en")} characters`);
    if (text === UNCALCULATED) fail(i, j, "its formula has no stored value; open the workbook and save it again");
    if (ERROR_VALUE.test(text)) fail(i, j, `it holds the spreadsheet error ${text}`);
    if (/\p{Cc}/u.test(text)) fail(i, j, `${quote(text)} holds a control character`);
    return text;
  };

  const indexOf = new Map<string, number>();
  const columns: Column[] = [];
  headings.forEach((name, j) => {
    const key = textAt(headerIndex, j).toLowerCase();
    if (key === "") return;
    const earlier = indexOf.get(key);
    if (earlier !== undefined) fail(headerIndex, j, `column ${columnLetters(earlier)} has the same heading`);
    indexOf.set(key, j);
    columns.push({ name, key, place: placeOf(headerIndex, j) });
  });

  const columnOf = (key: string): number | undefined => indexOf.get(key) ?? indexOf.get(key.toLowerCase());
  const textColumns = new Set((layout.text ?? []).map((key) => columnOf(key) ?? -1));
  const readNumber = numberReader(grid, headerIndex + 1, textColumns, neighbours);
  const body = [...grid.rows.keys()].filter((i) => i > headerIndex && grid.rows[i].some(isFilled));
  const someRowFits = body.some((i) => grid.rows[i].length <= headings.length);
  const rows = body.map((i): Row => {
    const cells = grid.rows[i];
    const stray = cells.findIndex((cell, j) => !headings[j] && isFilled(cell));
    const overlong = cells.length > headings.length && (someRowFits || stray >= 0);
    if (grid.delimiter === "," && overlong && hasSplitNumber(cells)) {
      const count = `it has ${cells.length} cells but the header has ${headings.length}`;
      fail(i, headings.length, `${count}; a number with a comma in it needs quotation marks`);
    }
    if (stray >= 0) fail(i, stray, `${quote(textOf(cells[stray]))} is in a column that has no heading`);
    return {
      text: (key) => textAt(i, columnOf(key)),
      place: (key) => placeOf(i, key === undefined ? undefined : columnOf(key)),
      number(key) {
        const j = columnOf(key);
        const cell = j === undefined ? null : cells[j];
        if (typeof cell === "number" && Number.isFinite(cell)) return cell;
        const text = textAt(i, j);
        const value = text === "" ? undefined : readNumber(text);
        return typeof value === "string" ? fail(i, j, value) : value;
      },
    };
  });
  return { source: grid.source, columns, rows };
}
