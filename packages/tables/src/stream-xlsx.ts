import { columnLetters } from "./grid.js";
import type { OutputCell } from "./write.js";

export interface XlsxStream {
  /** The first row added is the header. */
  add(rows: readonly (readonly OutputCell[])[]): void;
  end(): void;
}

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = "application/vnd.openxmlformats";

const relationship = (type: string, target: string): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${RELATIONSHIPS}/${type}" Target="${target}"/></Relationships>`;

/** Characters that XML cannot hold, and text that only looks like one of them, take the format's own `_xHHHH_`. */
function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[0-9a-f]{4}_)|[\p{Cc}\p{Cs}\ufffe\uffff]/giu,
      (c) => `_x${c.charCodeAt(0).toString(16).padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
}

function cellXml(cell: OutputCell, reference: string): string {
  if (cell === null || cell === undefined || Number.isNaN(cell)) return "";
  if (Number.isFinite(cell)) return `<c r="${reference}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${reference}" t="b"><v>${Number(cell)}</v></c>`;
  return `<c r="${reference}" t="inlineStr"><is><t xml:space="preserve">${escaped(String(cell))}</t></is></c>`;
}

/**
 * Writes a workbook of one sheet a few rows at a time, handing the bytes to `write` as they come. Unlike `writeXlsx`,
 * its memory does not grow with the rows. Text is stored as text, never as a formula.
 */
export async function streamXlsx(sheetName: string, write: (bytes: Uint8Array) => void): Promise<XlsxStream> {
  const { Zip, ZipDeflate } = await import("fflate");
  const encoder = new TextEncoder();
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    write(bytes);
  });
  const part = (path: string, text: string, isWhole = true): InstanceType<typeof ZipDeflate> => {
    // Digits hardly compress, so more effort buys nothing.
    const file = new ZipDeflate(path, { level: 1 });
    zip.add(file);
    file.push(encoder.encode(XML + text), isWhole);
    return file;
  };
  part(
    "[Content_Types].xml",
    `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="${CONTENT}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>` +
      `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}-officedocument.spreadsheetml.sheet.main+xml"/>` +
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}-officedocument.spreadsheetml.worksheet+xml"/></Types>`,
  );
  part("_rels/.rels", relationship("officeDocument", "xl/workbook.xml"));
  part("xl/_rels/workbook.xml.rels", relationship("worksheet", "worksheets/sheet1.xml"));
  part(
    "xl/workbook.xml",
    `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="${escaped(sheetName)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  );
  const sheet = part(
    "xl/worksheets/sheet1.xml",
    `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"><pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView></sheetViews>` +
      '<sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/><sheetData>',
    false,
  );

  const letters: string[] = [];
  let count = 0;
  const rowXml = (row: readonly OutputCell[]): string => {
    while (letters.length < row.length) letters.push(columnLetters(letters.length));
    count++;
    return `<row r="${count}">${row.map((cell, j) => cellXml(cell, letters[j] + count)).join("")}</row>`;
  };
  return {
    add: (rows) => sheet.push(encoder.encode(rows.map(rowXml).join(""))),
    end() {
      sheet.push(encoder.encode("</sheetData></worksheet>"), true);
      zip.end();
    },
  };
}
