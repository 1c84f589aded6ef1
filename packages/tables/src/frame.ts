import { findAsides, isNumeric, unmarker } from "./asides.js";
import { type Cell, columnLetters, type Grid, isFilled, type Look, textOf } from "./grid.js";
import { findHeader, isOnItsSide, keyOf, type Standard, transposed, withNamesHeaded } from "./header.js";
import { quote } from "./table-error.js";

/** A sheet's cells the right way up, with one line of headings and nothing but data below it. */
export interface Frame {
  readonly grid: Grid;
  readonly sideways: boolean;
  readonly headerIndex: number;
  /** The first row that may hold data. */
  readonly first: number;
  readonly headings: readonly string[];
  /** What stands over each heading. */
  readonly groups: readonly string[];
  readonly notes: readonly string[];
  /** The rows that were asides, and are now empty. */
  readonly asides: ReadonlySet<number>;
  lookAt(i: number, j: number): Look;
  /** The sheet's own row and column, whichever way up the table is. */
  address(i?: number, j?: number): string;
  unmarked(text: string): string;
}

/** A second line of headings, such as min and max, and a line of units. */
const MOST_LINES_UNDER = 2;
const UNIT_LINE = /^[[(]?(units?( of measure)?|uom|limit|spec|[-–—])?[\])]?:?$/i;
const SCALE = /\b(thousands?|millions?|000s|k(bbl|bd|t)|mm?bbl)\b|['’]000\b/i;

/** A title may say that the numbers are in thousands, which nothing here applies. */
function scaleNotes(sheet: Grid, titles: Grid["rows"]): string[] {
  return titles.flatMap((row, i) => {
    const [text, ...more] = row.filter(isFilled).map(textOf);
    if (more.length > 0 || !SCALE.test(text ?? "")) return [];
    return `${addressOf(sheet, i)}: ${quote(text)} is taken as a title, and its scale is not applied; put units in the headings`;
  });
}

export function plainFrame(grid: Grid, required: readonly string[]): Frame {
  const { index } = findHeader(grid, required);
  return {
    grid,
    sideways: false,
    headerIndex: index,
    first: index + 1,
    headings: grid.rows[index].map(textOf),
    groups: [],
    notes: [],
    asides: new Set(),
    lookAt: (i, j) => grid.looks?.at(i, j) ?? {},
    address: (i, j) => addressOf(grid, i, j),
    unmarked: (text) => text,
  };
}

function addressOf({ source }: Grid, row?: number, column?: number): string {
  const parts = [row !== undefined && `row ${row + 1}`, column !== undefined && `column ${columnLetters(column)}`];
  return [source, ...parts.filter(Boolean)].join(", ");
}

/** A heading over several columns is written once, at the left. */
function spread(line: readonly Cell[] | undefined, under: readonly Cell[]): string[] {
  let last = "";
  return under.map((cell, j) => {
    last = textOf(line?.[j]) || (isFilled(cell) ? last : "");
    return last;
  });
}

/** Joins each line of words under the header to it in square brackets: `RVP [max] [psi]`. */
function joinLinesUnder(rows: Grid["rows"], index: number, header: readonly string[], names: number) {
  let headings = [...header];
  let first = index + 1;
  for (; first <= index + MOST_LINES_UNDER && first < rows.length; first++) {
    const line = rows[first].map((cell, j) => (textOf(cell) === textOf(rows[index][j]) ? "" : textOf(cell)));
    const words = line.map((text, j) => (j === names || /^[-–—]$/.test(text) ? "" : text));
    const isData = words.some((text) => isNumeric(text) || /^[<>≤≥=+−-] ?[=\d]/.test(text));
    if (isData || !line.some((text, j) => text && j !== names) || !UNIT_LINE.test(line[names] ?? "")) break;
    const over = spread(headings, words);
    headings = Array.from({ length: Math.max(headings.length, words.length) }, (_, j) =>
      words[j] && over[j] ? `${over[j]} [${words[j].replace(/^[[(](.*)[\])]$/, "$1")}]` : (headings[j] ?? ""),
    );
  }
  return { headings, first };
}

/** Finds a table as people lay one out. docs/tables.md lists the forms. */
export function looseFrame(given: Grid, required: readonly string[], standard: Standard, namesSuffice: boolean): Frame {
  const sheet = withNamesHeaded(given, required, standard);
  const sideways = isOnItsSide(sheet, required, standard);
  const rows = [...sheet.rows];
  const asides = new Map<number, string>();
  const setAside = (first: number, isNameEnough: boolean, isKept = (_: string): boolean => false): void => {
    const isMergedAcross = (i: number, j: number): boolean => sheet.looks?.at(i, j).merged?.across === true;
    for (const i of findAsides(rows, first, { namesSuffice: isNameEnough, isMergedAcross })) {
      const text = rows[i].filter(isFilled).map(textOf).join(", ");
      if (isKept(text)) continue;
      asides.set(i, text);
      rows[i] = [];
    }
  };
  if (sideways) {
    // Titles go, but not a line of names that has no heading.
    const top = rows.findIndex((row) => row.some((cell) => isFilled(cell) && standard(textOf(cell))));
    const isNamed = rows[top].some((cell) => standard(textOf(cell)) === required[0]);
    const side = rows[top].findIndex(isFilled);
    const start =
      isNamed || top === 0
        ? top
        : Math.max(
            0,
            rows.findLastIndex((row, i) => i < top && !isFilled(row[side] ?? null) && row.some(isFilled)),
          );
    rows.fill([], 0, start);
    setAside(start + 1, false, (text) => standard(text) !== undefined);
  }
  const turned = sideways ? transposed(rows) : rows;
  const { index, corner } = findHeader({ ...sheet, rows: turned }, required, standard);
  const header = turned[index].map((cell, j) => (j === corner ? required[0] : textOf(cell)));
  const literal = header.findIndex((heading) => keyOf(heading) === required[0]);
  const names = literal >= 0 ? literal : header.findIndex((heading) => standard(heading) === required[0]);
  const joined = joinLinesUnder(turned, index, header, names);
  if (!sideways) setAside(joined.first, namesSuffice);

  // A long table repeats its header on each page.
  const repeats = (row: readonly Cell[]): boolean =>
    keyOf(row[names]) === keyOf(turned[index][names]) &&
    turned[index].every((cell, j) => keyOf(cell) === keyOf(row[j]));
  for (let i = joined.first; i < turned.length; i++) if (repeats(turned[i])) turned[i] = [];

  const unmarked = unmarker([...asides.values()]);
  const above = turned[index - 1];
  const isTitle = isFilled(above?.[names] ?? null) && above.filter(isFilled).length === 1;
  const groups = isTitle
    ? []
    : spread(
        above?.map((cell, j) => (j === names ? null : cell)),
        header,
      );
  const counts = new Map<string, number>();
  for (const heading of joined.headings) counts.set(keyOf(heading), (counts.get(keyOf(heading)) ?? 0) + 1);
  const isTwin = (heading: string): boolean => heading !== "" && counts.get(keyOf(heading)) !== 1;
  const [aside] = asides;
  const others = asides.size > 1 ? `, with ${asides.size - 1} more like it,` : "";
  return {
    grid: { ...sheet, rows: turned },
    sideways,
    headerIndex: index,
    first: joined.first,
    headings: joined.headings.map((heading, j) =>
      isTwin(heading) && groups[j] ? `${groups[j]} ${heading}` : unmarked(heading),
    ),
    groups: groups.map((group, j) => (isTwin(joined.headings[j]) ? "" : group)),
    notes: [
      ...scaleNotes(sheet, sheet.rows.slice(0, sideways ? rows.findIndex((row) => row.some(isFilled)) : index)),
      ...(aside
        ? [`${addressOf(sheet, aside[0])}: ${quote(aside[1])}${others} is taken as a remark, and is not read`]
        : []),
    ],
    asides: new Set(sideways ? [] : asides.keys()),
    lookAt(i, j) {
      if (!sideways) return sheet.looks?.at(i, j) ?? {};
      const { merged, sums, ...look } = sheet.looks?.at(j, i) ?? {};
      return {
        ...look,
        merged: merged && { range: merged.range, down: merged.across, across: merged.down },
        sums: sums && (sums === "down" ? "across" : "down"),
      };
    },
    address: (i, j) => (sideways ? addressOf(sheet, j, i) : addressOf(sheet, i, j)),
    unmarked,
  };
}
