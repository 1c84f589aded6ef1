import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { cellStyles, eachElement } from "./cell-styles.js";
import type { Cell, Grid, Looks } from "./grid.js";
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

const fileOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** The file that each link of a part leads to, by the link's id. */
function linksOf(parts: Record<string, Uint8Array>, path: string): Map<string | undefined, string> {
  const links = new Map<string | undefined, string>();
  const part = parts[path.replace(/[^/]+$/, "_rels/$&.rels")];
  if (part) eachElement(strFromU8(part), (_, { Id, Target }) => Target && links.set(Id, fileOf(Target)));
  return links;
}

/** Each sheet's file and whether it is hidden, by the sheet's name. */
function sheetsOf(parts: Record<string, Uint8Array>): Map<string | undefined, { file?: string; hidden: boolean }> {
  const links = linksOf(parts, "xl/workbook.xml");
  const sheets: ReturnType<typeof sheetsOf> = new Map();
  eachElement(strFromU8(parts["xl/workbook.xml"]), (element, { name, id, state = "visible" }) => {
    if (element === "sheet") sheets.set(name, { file: links.get(id), hidden: state !== "visible" });
  });
  return sheets;
}

export async function readXlsx(bytes: Uint8Array, file: string): Promise<Grid[]> {
  try {
    const parts = unzipParts(bytes, file);
    if (!parts["xl/workbook.xml"]) throw new TableError(`${file}: this is not an xlsx workbook; save it as .xlsx`);
    const styles = parts["xl/styles.xml"] ? cellStyles(strFromU8(parts["xl/styles.xml"])) : [];
    const looksByFile = new Map<string | undefined, Looks>();
    let cells = 0;
    for (const [path, part] of Object.entries(parts)) {
      const head = strFromU8(part.subarray(0, ROOT_WITHIN));
      if (!/^xl\/worksheets\/[^/]+$/.test(path) && !/<(\w+:)?worksheet[\s>]/.test(head)) continue;
      const { xml, span, looks } = restateWorksheet(strFromU8(part), file, styles);
      looksByFile.set(fileOf(path), looks);
      cells += span;
      if (cells > limits.cells) throw new TableError(`${file}: ${TOO_MANY_CELLS}`);
      parts[path] = strToU8(xml);
    }
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    const listed = sheetsOf(parts);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      source: `${file}, sheet ${quote(sheet)}`,
      looks: looksByFile.get(listed.get(sheet)?.file),
      hidden: listed.get(sheet)?.hidden,
      // A sheet that is a chart has no data.
      rows: (data ?? []).map((row) => row.map(toCell)),
    }));
  } catch (error) {
    if (error instanceof TableError) throw error;
    const why = quote(error instanceof Error ? error.message : String(error));
    throw new TableError(`${file}: the workbook is damaged or cut short (${why}); save it again`, { cause: error });
  }
}
