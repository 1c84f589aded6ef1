import { STARTS_A_FORMULA } from "./grid.js";
import type { OutputCell, TableWriter, Write } from "./writer.js";

const storable = (cell: OutputCell): OutputCell => (Number.isNaN(cell) ? null : cell);

/**
 * Comma-separated UTF-8. Text that a spreadsheet would run as a formula gets a leading apostrophe, which `readSheets`
 * takes off again. Excel needs the byte-order mark, unless the whole table is ASCII.
 */
export async function csvWriter(
  write: Write,
  { byteOrderMark = true }: { readonly byteOrderMark?: boolean } = {},
): Promise<TableWriter> {
  const { default: Papa } = await import("papaparse");
  const encoder = new TextEncoder();
  if (byteOrderMark) write(encoder.encode("\ufeff"));
  return {
    add(rows) {
      if (rows.length === 0) return;
      const text = Papa.unparse(
        rows.map((row) => row.map(storable)),
        {
          escapeFormulae: STARTS_A_FORMULA,
          // Where the list separator is not a comma, these would otherwise start a new cell, and perhaps a formula.
          quotes: (cell: unknown) => typeof cell === "string" && /[;\t]/.test(cell),
          newline: "\n",
        },
      );
      write(encoder.encode(`${text}\n`));
    },
    end() {},
  };
}
