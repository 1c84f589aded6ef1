/** Text as typed, a number that a workbook stored as one, or nothing. */
export type Cell = string | number | null;

/** What a workbook shows of a cell beside its value. */
export interface Look {
  /** Its format shows 0.03 as 3%. */
  readonly percent?: boolean;
  /** Its format shows a plus sign. */
  readonly plus?: boolean;
  /** A currency, or a % that scales nothing, in its format. */
  readonly unit?: string;
  readonly struck?: boolean;
  readonly merged?: { readonly range: string; readonly down: boolean; readonly across: boolean };
  /** The way in which its formula adds up or averages the cells in line with it. */
  readonly sums?: "down" | "across";
}

export interface Looks {
  /** Those that are hidden. */
  readonly rows: ReadonlySet<number>;
  readonly columns: ReadonlySet<number>;
  at(row: number, column: number): Look;
}

/** The cells of one CSV file or worksheet. Row `i` is the one that a spreadsheet numbers `i + 1`. */
export interface Grid {
  readonly name: string;
  readonly source: string;
  readonly rows: readonly (readonly Cell[])[];
  /** Absent for a worksheet. */
  readonly delimiter?: string;
  /** Absent for a CSV file. */
  readonly looks?: Looks;
  readonly hidden?: boolean;
}

/** Stands where a workbook has a formula but not its value, in the style of a spreadsheet's own error values. */
export const UNCALCULATED = "#UNCALCULATED!";

/** What makes a spreadsheet run a CSV cell as a formula, even inside quotation marks. */
export const STARTS_A_FORMULA: RegExp = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** A cell as it looks on screen: no stray or invisible spaces, and accents in one form. */
export function textOf(cell: Cell | undefined): string {
  const text = String(cell ?? "");
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(/[\u200b\u2060\ufeff\u00ad]/g, "")
    .replace(/\s\s+|[^\S ]/g, " ")
    .trim()
    .normalize("NFC");
}

export const isFilled = (cell: Cell): boolean => textOf(cell) !== "";

/** A, B, … Z, AA for 0, 1, … 25, 26. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
