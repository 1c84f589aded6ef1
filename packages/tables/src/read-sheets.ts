import type { Grid } from "./grid.js";
import { inMegabytes, limits } from "./limits.js";
import { type Layout, type Table, toTable } from "./table.js";
import { TableError } from "./table-error.js";

export interface InputFile {
  /** What messages call the file. A path will do. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A CSV file, or one sheet of a workbook. */
export interface Sheet {
  /** The sheet's name, or the CSV file's without folder and extension. */
  readonly name: string;
  /** What messages call it: `plan.xlsx, sheet "routes"`. */
  readonly source: string;
  /** Whether no cell holds anything. */
  readonly empty: boolean;
  /** Finds the header row and gives the rows below it. Throws `TableError`. */
  table(layout: Layout): Table;
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** The container of both .xls files and encrypted .xlsx files. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

async function readGrids({ name, bytes }: InputFile): Promise<Grid[]> {
  if (typeof name !== "string" || !ArrayBuffer.isView(bytes)) {
    throw new TypeError("readSheets takes each file as an argument { name, bytes }, with the bytes in a Uint8Array");
  }
  const startsWith = (signature: number[]): boolean => signature.every((byte, i) => bytes[i] === byte);
  if (bytes.length > limits.fileBytes) {
    throw new TableError(`${name}: it is larger than the limit of ${inMegabytes(limits.fileBytes)}`);
  }
  if (startsWith(COMPOUND_FILE)) {
    throw new TableError(`${name}: this is an old .xls workbook or has a password; save it as .xlsx, without one`);
  }
  if (startsWith(ZIP)) return (await import("./read-xlsx.js")).readXlsx(bytes, name);
  if (/\.xls[xm]?$/i.test(name)) {
    throw new TableError(`${name}: ${bytes.length ? "this is not an xlsx workbook" : "the file is empty"}`);
  }
  const stem = (name.split(/[\\/]/).at(-1) ?? name).replace(/\.[^.]*$/, "");
  return [(await import("./read-csv.js")).readCsv(bytes, name, stem)];
}

/**
 * Reads CSV files and xlsx workbooks, told apart by their content. Read files that were saved together in one call:
 * where one does not show whether `1,250` has a decimal comma, the others may. Throws `TableError`.
 */
export async function readSheets(...files: readonly InputFile[]): Promise<Sheet[]> {
  const grids: Grid[] = [];
  for (const file of files) for (const grid of await readGrids(file)) grids.push(grid);
  return grids.map((grid) => ({
    name: grid.name,
    source: grid.source,
    empty: grid.rows.every((row) => row.every((cell) => String(cell ?? "").trim() === "")),
    table: (layout) => toTable(grid, layout, grids),
  }));
}
