import { looseFrame, plainFrame } from "./frame.js";
import { type Cell, columnLetters, type Grid, isFilled, textOf, UNCALCULATED } from "./grid.js";
import { keyOf } from "./header.js";
import { LONGEST_TEXT } from "./limits.js";
import { numberReader } from "./number-reader.js";
import { type Quantity, takeApart } from "./quantity.js";
import { quote, TableError } from "./table-error.js";

/** What a reader knows of a table beforehand. Headings match in any letter case, here and in a `Row`. */
export interface Layout {
  /** The header is the first row that has all of these headings. What stands above it is a title. */
  readonly required: readonly string[];
  /** Columns of names or remarks. Their cells say nothing of how the file writes numbers. */
  readonly text?: readonly string[];
  /**
   * Gives the standard heading that a heading stands for, if the reader knows one. With it, the table may be on its side,
   * and have footnotes, sections, or a line of units under its header, which joins the headings as in `RVP [psi]`.
   */
  readonly standard?: (heading: string) => string | undefined;
  /** Whether a name by itself is a row, and not the heading of a section. So it is if only one column is required. */
  readonly namesSuffice?: boolean;
}

export interface Column {
  /** The heading as typed, less stray spaces. */
  readonly name: string;
  /** The heading in lower case. */
  readonly key: string;
  /** `products.csv, row 1, column D ("RVP max")`, to start a message about the heading. */
  readonly place: string;
  /** The heading that stands over this one. Given only with `standard`. */
  readonly group?: string;
}

/** A column that the table lacks reads as empty. */
export interface Row {
  /** The cell as text, less stray spaces: "" when it is empty. Throws `TableError` for a spreadsheet's error value. */
  text(key: string): string;
  /** Undefined when the cell is empty. Throws `TableError` when it is not a number, or could be two. */
  number(key: string): number | undefined;
  /** As `number`, but the cell may also show a unit, a % sign, a relation such as ≥, or a range. `prefix` is passed over. */
  quantity?(key: string, prefix?: RegExp): Quantity | undefined;
  /** Set if a workbook strikes the row's first cell out. */
  readonly withdrawn?: "struck out";
  /** Whether it has a formula that adds up or averages its own column. */
  readonly isSummary?: boolean;
  /** Whether an empty row stands above it. */
  readonly followsGap?: boolean;
  /** `products.csv, row 3, column B ("price")`, or the row alone, to start a message. */
  place(key?: string): string;
}

export interface Table {
  readonly source: string;
  /** Every column that has a heading. One that has values but no heading is refused, never dropped. */
  readonly columns: readonly Column[];
  /** The rows below the header that hold anything. */
  readonly rows: readonly Row[];
  /** What was passed over, and what was read though it is out of sight. */
  readonly notes?: readonly string[];
}

/** A spreadsheet's error value, in any language: #DIV/0!, #NAME?, #BEZUG!, #N/A, or LibreOffice's Err:502. */
const ERROR_VALUE = /^(#[\p{Lu}¡¿][\p{Lu}/_0]*[!?]|#N\/?[ADV]|#{3,}|Err:\d{3})$/u;

/** An unquoted `1,500` in a comma-separated row makes two cells, and pushes the rest of the row one column along. */
function hasSplitNumber(row: readonly Cell[]): boolean {
  return row.some((cell, j) => /^\s*-?\d+$/.test(String(cell)) && /^\d[\d.]*\s*$/.test(String(row[j + 1])));
}

export function toTable(grid: Grid, layout: Layout, neighbours: readonly Grid[]): Table {
  const { standard, namesSuffice = layout.required.length === 1 } = layout;
  const required = layout.required.map(keyOf);
  const frame = standard ? looseFrame(grid, required, standard, namesSuffice) : plainFrame(grid, required);
  const { headerIndex, headings, sideways, lookAt } = frame;
  const lines = frame.grid.rows;
  const placeOf = (i: number, j?: number): string =>
    frame.address(i, j) + (j !== undefined && headings[j] ? ` (${quote(headings[j])})` : "");
  const fail = (i: number, j: number | undefined, why: string): never => {
    throw new TableError(`${placeOf(i, j)}: ${why}`);
  };
  const checked = (i: number, j: number | undefined, text: string): string => {
    if (text.length > LONGEST_TEXT)
      fail(i, j, `it is past the limit of ${LONGEST_TEXT.toLocaleString("en")} characters`);
    if (text === UNCALCULATED) fail(i, j, "its formula has no stored value; open the workbook and save it again");
    if (ERROR_VALUE.test(text)) fail(i, j, `it holds the spreadsheet error ${text}`);
    if (/\p{Cc}/u.test(text)) fail(i, j, `${quote(text)} holds a control character`);
    return text;
  };

  const textAt = (i: number, j: number | undefined): string =>
    j === undefined ? "" : frame.unmarked(checked(i, j, textOf(lines[i][j])));
  const lineName = (isRow: boolean, k: number): string =>
    isRow === sideways ? `column ${columnLetters(k)}` : `row ${k + 1}`;

  const indexOf = new Map<string, number>();
  const columns: Column[] = [];
  headings.forEach((name, j) => {
    const key = checked(headerIndex, j, name).toLowerCase();
    if (key === "") return;
    const earlier = indexOf.get(key);
    if (earlier !== undefined) fail(headerIndex, j, `${lineName(false, earlier)} has the same heading`);
    indexOf.set(key, j);
    columns.push({ name, key, place: placeOf(headerIndex, j), ...(frame.groups[j] && { group: frame.groups[j] }) });
  });

  const columnOf = (key: string): number | undefined => indexOf.get(key) ?? indexOf.get(key.toLowerCase());
  const texts = (layout.text ?? []).map(keyOf);
  const isText = ({ name, key }: Column): boolean =>
    texts.includes(key) || (standard !== undefined && (key[0] === "#" || texts.includes(standard(name) ?? "")));
  const textColumns = new Set(columns.filter(isText).map(({ key }) => columnOf(key) ?? -1));
  const others = neighbours.filter((other) => other !== grid);
  const readNumber = numberReader(frame.grid, frame.first, textColumns, others, (i) => lineName(true, i));
  const parse = (i: number, j: number | undefined, text: string): number => {
    const value = readNumber(text);
    return typeof value === "string" ? fail(i, j, value) : value;
  };
  const numberAt = (i: number, j: number | undefined): number | undefined => {
    const cell = j === undefined ? null : lines[i][j];
    if (typeof cell === "number" && Number.isFinite(cell)) return cell;
    const text = textAt(i, j);
    return text === "" ? undefined : parse(i, j, text);
  };
  const quantityAt = (i: number, j: number | undefined, prefix?: RegExp): Quantity | undefined => {
    if (j === undefined) return undefined;
    const cell = lines[i][j];
    const { percent, plus, unit, merged: span } = lookAt(i, j);
    const merged = span?.down ? span.range : undefined;
    if (typeof cell === "number" && Number.isFinite(cell)) {
      const signed = cell < 0 || plus;
      if (!percent) return { value: cell, unit, signed, merged };
      return { value: Number((100 * cell).toPrecision(15)), stored: cell, unit: "%", signed, merged };
    }
    const text = textAt(i, j);
    if (text === "") return undefined;
    const { digits, ...around } = takeApart(prefix ? text.replace(prefix, "") : text);
    const [value, upper] = digits.map((part) => parse(i, j, /^[^\p{L}]*\d/u.test(part) ? part : text));
    return { ...around, value, upper, merged };
  };

  const [hiddenRows, hiddenColumns] = sideways
    ? [grid.looks?.columns, grid.looks?.rows]
    : [grid.looks?.rows, grid.looks?.columns];
  const notes = [...frame.notes];
  const body = [...lines.keys()].filter((i) => i >= frame.first && lines[i].some(isFilled));
  const someRowFits = body.some((i) => lines[i].length <= headings.length);
  const rows = body.map((i): Row => {
    const cells = lines[i];
    const stray = cells.findIndex((cell, j) => !headings[j] && isFilled(cell));
    const overlong = cells.length > headings.length && (someRowFits || stray >= 0);
    if (grid.delimiter === "," && !sideways && overlong && hasSplitNumber(cells)) {
      const count = `it has ${cells.length} cells but the header has ${headings.length}`;
      fail(i, headings.length, `${count}; a number with a comma in it needs quotation marks`);
    }
    if (stray >= 0) {
      fail(i, stray, `${quote(textOf(cells[stray]))} is in a ${sideways ? "row" : "column"} that has no heading`);
    }
    const looks = grid.looks ? cells.flatMap((cell, j) => (isFilled(cell) ? { j, ...lookAt(i, j) } : [])) : [];
    const struck = looks[0]?.struck ? "struck out" : undefined;
    const lone = standard && !struck && looks.find((look) => look.struck && !textColumns.has(look.j));
    if (lone) fail(i, lone.j, "it is struck out, so it may or may not hold; clear the cell, or its line");
    return {
      text: (key) => textAt(i, columnOf(key)),
      place: (key) => placeOf(i, key === undefined ? undefined : columnOf(key)),
      number: (key) => numberAt(i, columnOf(key)),
      quantity: (key, prefix) => quantityAt(i, columnOf(key), prefix),
      withdrawn: struck,
      isSummary: looks.some(({ sums }) => sums === "down"),
      followsGap: i > frame.first && !frame.asides.has(i - 1) && !lines[i - 1].some(isFilled),
    };
  });
  if (grid.hidden) notes.push(`${grid.source} is hidden, and is read all the same`);
  const hidden = body.filter((i) => hiddenRows?.has(i));
  if (hidden.length > 0) {
    const more = hidden.length > 1 ? `, with ${hidden.length - 1} more,` : "";
    notes.push(`${placeOf(hidden[0])}${more} is hidden, and is read all the same`);
  }
  for (const { key, place } of columns) {
    if (hiddenColumns?.has(columnOf(key) ?? -1)) notes.push(`${place} is hidden, and is read all the same`);
  }
  return { source: grid.source, columns, rows, notes };
}
