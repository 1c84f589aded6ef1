/** Null, undefined and NaN leave the cell empty. */
export type OutputCell = string | number | boolean | null | undefined;

export interface OutputSheet {
  readonly name: string;
  /** The first row is the header. */
  readonly rows: readonly (readonly OutputCell[])[];
}

/** What makes a spreadsheet run a CSV cell as a formula, even inside quotation marks. */
const STARTS_A_FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
/** Excel's limit. */
const LONGEST_SHEET_NAME = 31;

function storable(cell: OutputCell): string | number | boolean | null {
  if (typeof cell !== "number" || Number.isFinite(cell)) return cell ?? null;
  return Number.isNaN(cell) ? null : String(cell);
}

/**
 * Comma-separated UTF-8. Text that a spreadsheet would run as a formula gets a leading apostrophe, which `readSheets`
 * takes off again. A file that is not plain ASCII starts with the byte-order mark that Excel needs.
 */
export async function writeCsv(rows: OutputSheet["rows"]): Promise<Uint8Array> {
  const { default: Papa } = await import("papaparse");
  const text = Papa.unparse(
    rows.map((row) => row.map(storable)),
    {
      escapeFormulae: STARTS_A_FORMULA,
      // Where the list separator is not a comma, these would otherwise start a new cell, and perhaps a formula.
      quotes: (cell: unknown) => typeof cell === "string" && /[;\t]/.test(cell),
      newline: "\n",
    },
  );
  return new TextEncoder().encode(`${/\P{ASCII}/u.test(text) ? "\ufeff" : ""}${text}\n`);
}

/** A workbook in which text is stored as text, never as a formula, and the header row stays in view. */
export async function writeXlsx(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  const { default: writeWorkbook } = await import("write-excel-file/universal");
  const blob = await writeWorkbook(
    sheets.map(({ name, rows }) => ({
      sheet: name.replace(/[\\/?*[\]:]/g, " ").slice(0, LONGEST_SHEET_NAME),
      stickyRowsCount: 1,
      columns: rows[0]?.map((heading) => ({ width: Math.min(40, Math.max(12, String(heading ?? "").length + 2)) })),
      data: rows.map((row, i) =>
        row.map(storable).map((value) => {
          if (value === null) return null;
          return i === 0 ? { value, fontWeight: "bold" as const } : { value };
        }),
      ),
    })),
  ).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
