import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import type { Cell, Grid } from "./grid.js";
import { inMegabytes, limits, TOO_MANY_CELLS } from "./limits.js";
import { restateWorksheet } from "./restate-worksheet.js";
import { quote, TableError } from "./table-error.js";

/** A worksheet's root element comes within this many bytes, after the XML declaration. */
const ROOT_WITHIN = 1000;

/** fflate inflates each part into a buffer of its declared size and no further, so the declared sizes are binding. */
function unzipParts(bytes: Uint8Array, file: string): Record<string, Uint8Array> {
  let total = 0;
  const isXml = ({ name }: { name: string }): boolean => /\.(xml|rels)$/i.test(name);
  unzipSync(bytes, {
    filter(part) {
      if (isXml(part)) total += Math.max(part.originalSize, part.size);
      return false;
    },
  });
  if (total > limits.unzippedBytes) {
    throw new TableError(`${file}: unzipped, it is larger than the limit of ${inMegabytes(limits.unzippedBytes)}`);
  }
  return unzipSync(bytes, { filter: isXml });
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "#DATE!" : value.toISOString().slice(0, 10);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return value as Cell;
}

export async function readXlsx(bytes: Uint8Array, file: string): Promise<Grid[]> {
  try {
    const parts = unzipParts(bytes, file);
    if (!parts["xl/workbook.xml"]) throw new TableError(`${file}: this is not an xlsx workbook; save it as .xlsx`);
    let cells = 0;
    for (const [path, part] of Object.entries(parts)) {
      const head = strFromU8(part.subarray(0, ROOT_WITHIN));
      if (!/^xl\/worksheets\/[^/]+$/.test(path) && !/<(\w+:)?worksheet[\s>]/.test(head)) continue;
      const { xml, span } = restateWorksheet(strFromU8(part), file);
      cells += span;
      if (cells > limits.cells) throw new TableError(`${file}: ${TOO_MANY_CELLS}`);
      parts[path] = strToU8(xml);
    }
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      source: `${file}, sheet ${quote(sheet)}`,
      // A sheet that is a chart has no data.
      rows: (data ?? []).map((row) => row.map(toCell)),
    }));
  } catch (error) {
    if (error instanceof TableError) throw error;
    const why = quote(error instanceof Error ? error.message : String(error));
    throw new TableError(`${file}: the workbook is damaged or cut short (${why}); save it again`, { cause: error });
  }
}
