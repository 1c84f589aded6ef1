import { isNumeric } from "./asides.js";
import { type Cell, type Grid, isFilled, textOf } from "./grid.js";
import { takeApart } from "./quantity.js";
import { quote, TableError } from "./table-error.js";

/** Gives the standard heading that a heading stands for, if it knows one. */
export type Standard = (heading: string) => string | undefined;

/** A header in other words than the standard ones is looked for this far down, and this far across. */
const SEARCHED = 60;

export const keyOf = (cell: Cell | undefined): string => textOf(cell).toLowerCase();

function literalHeader({ rows }: Grid, required: readonly string[]): { index?: number; alone?: number } {
  let alone: number | undefined;
  for (const [index, row] of rows.entries()) {
    const keys = row.filter(isFilled).map(keyOf);
    if (!required.every((key) => keys.includes(key))) continue;
    // A title may be the very word that heads the first column, so a row of one cell is the header only as a last resort.
    if (keys.length > 1) return { index };
    if (keys.length === 1) alone ??= index;
  }
  return { alone };
}

const standardKeys = (line: readonly Cell[], standard: Standard): Set<string> =>
  new Set(line.flatMap((cell) => (typeof cell === "string" && isFilled(cell) && standard(textOf(cell))) || []));

interface Header {
  readonly index: number;
  /** The column of names, if it has no heading. */
  readonly corner?: number;
}

function headerInOtherWords(rows: Grid["rows"], required: readonly string[], standard: Standard): Header | undefined {
  const head = rows.slice(0, SEARCHED);
  const keys = head.map((row) => standardKeys(row, standard));
  const has = (i: number, needed: readonly string[]): boolean => needed.every((key) => keys[i].has(key));
  const index = head.findIndex((row, i) => has(i, required) && row.filter(isFilled).length > 1);
  if (index >= 0) return { index };
  for (const [i, row] of head.entries()) {
    const first = row.findIndex((cell) => typeof cell === "string" && standard(textOf(cell)));
    const corner = row.findLastIndex((cell, j) => j < first && !isFilled(cell));
    const hasNames = head.slice(i + 1, i + 4).some((below) => /\p{L}/u.test(textOf(below[corner])));
    if (keys[i].size > 0 && has(i, required.slice(1)) && hasNames) return { index: i, corner };
  }
  return undefined;
}

function noHeader({ rows, source }: Grid, required: readonly string[], standard?: Standard): TableError {
  let closest = { index: -1, score: 0, missing: "" };
  for (const [index, row] of rows.entries()) {
    const keys = row.filter(isFilled).map(keyOf);
    const others = standard && index < SEARCHED ? standardKeys(row, standard) : undefined;
    const missing = required.filter((key) => !keys.includes(key) && !others?.has(key));
    const score = (required.length - missing.length) * 2 + Math.min(keys.length, 2) / 2;
    if (score > closest.score) closest = { index, score, missing: missing[0] ?? required[0] };
  }
  if (closest.index < 0) return new TableError(`${source}: it is empty; it needs the columns ${required.join(", ")}`);
  const headings = rows[closest.index].filter(isFilled);
  const seen = headings.slice(0, 8).map((cell) => quote(textOf(cell)));
  return new TableError(
    `${source}, row ${closest.index + 1}: there is no column ${quote(closest.missing)} among ${seen.join(", ")}${headings.length > seen.length ? ", …" : ""}`,
  );
}

export function findHeader(grid: Grid, required: readonly string[], standard?: Standard): Header {
  const { index, alone } = literalHeader(grid, required);
  if (index !== undefined) return { index };
  const found = standard && headerInOtherWords(grid.rows, required, standard);
  if (found && (alone === undefined || found.corner === undefined)) return found;
  const single = (row: readonly Cell[]): boolean =>
    standard !== undefined && required.length === 1 && standardKeys(row, standard).has(required[0]);
  const last = alone ?? grid.rows.slice(0, SEARCHED).findIndex(single);
  if (last < 0) throw noHeader(grid, required, standard);
  return { index: last };
}

export function transposed(rows: Grid["rows"], most: number = Infinity): Cell[][] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return Array.from({ length: Math.min(width, most) }, (_, j) => rows.map((row) => row[j] ?? null));
}

/** Whether more of the standard headings stand down a column than along any row. */
export function isOnItsSide({ rows }: Grid, required: readonly string[], standard: Standard): boolean {
  const head = rows.slice(0, SEARCHED);
  const count = (lines: Grid["rows"]): number => {
    const found = headerInOtherWords(lines, required, standard);
    return found ? standardKeys(lines[found.index], standard).size + Number(found.corner !== undefined) : 0;
  };
  const down = count(transposed(head, SEARCHED));
  return down > 1 && down > count(head) && !head.some((row) => standardKeys(row, standard).size >= down);
}

/** A number, with or without a unit or a relation. */
const isFigure = (cell: Cell): boolean => isNumeric(takeApart(textOf(cell)).digits[0]);

/**
 * Heads the names of a table on its side, where nothing else does. They are the words of its top line, whatever stands
 * in the corner. A table of one thing may have its name as a title.
 */
export function withNamesHeaded(grid: Grid, [name, ...others]: readonly string[], standard: Standard): Grid {
  const head = grid.rows.slice(0, SEARCHED);
  if (others.length === 0 || head.some((row) => standardKeys(row, standard).has(name))) return grid;
  const lines = head.map((row) => row.filter(isFilled));
  const figures = others.map((key) =>
    lines.findIndex(([first, ...rest]) => rest.some(isFigure) && standard(textOf(first)) === key),
  );
  if (figures.includes(-1)) return grid;
  const top = lines.findIndex((line) => line.length > 1);
  const side = head[figures[0]].findIndex(isFilled);
  if (!isFilled(head[top][side] ?? null)) return grid;
  const headed = (i: number, names: readonly Cell[]): Grid => ({
    ...grid,
    rows: grid.rows.with(i, [...new Array<Cell>(side).fill(null), name, ...names]),
  });
  if (!standard(textOf(head[top][side])) && !lines[top].some(isFigure)) return headed(top, head[top].slice(side + 1));
  const title = lines.findLastIndex((line, i) => i < top && line.length > 0);
  const isOfOne = lines.every((line) => line.length <= 2);
  return isOfOne && title >= 0 ? headed(title, lines[title]) : grid;
}
