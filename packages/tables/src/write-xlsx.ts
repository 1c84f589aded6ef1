// Written by hand because the xlsx libraries that run in a browser hold the whole sheet in memory.
import { columnLetters } from "./grid.js";
import { LONGEST_TEXT } from "./limits.js";
import { TableError } from "./table-error.js";
import type { OutputCell, TableWriter, Write } from "./writer.js";

/** Excel calls a workbook damaged if it is past any of these. */
const MOST = { rows: 1_048_576, columns: 16_384, charactersInName: 31 };

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = "application/vnd.openxmlformats";
const WORKBOOK = "xl/workbook.xml";
const SHEET = "xl/worksheets/sheet1.xml";

/** The header row and the first column stay in view. */
const SHEET_START = `<worksheet ${MAIN}>
<sheetViews><sheetView workbookViewId="0">
<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>
</sheetView></sheetViews>
<sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/>
<sheetData>`;
const SHEET_END = "</sheetData></worksheet>";

/** Characters that XML cannot hold, and text that only looks like one of them, take the format's own `_xHHHH_`. */
function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[0-9a-f]{4}_)|[\p{Cc}\p{Cs}\ufffe\uffff]/giu,
      (c) => `_x${c.charCodeAt(0).toString(16).padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
}

const shortened = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** Every part of the workbook but its sheet, by path. */
function partsAround(sheetName: string): Record<string, string> {
  const name = shortened(sheetName.replace(/[\\/?*[\]:]|^'|'$/g, " "), MOST.charactersInName).trim() || "Sheet1";
  const link = (type: string, target: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">
<Relationship Id="rId1" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>
</Relationships>`;
  return {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="${CONTENT}-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/${WORKBOOK}" ContentType="${CONTENT}-officedocument.spreadsheetml.sheet.main+xml"/>
<Override PartName="/${SHEET}" ContentType="${CONTENT}-officedocument.spreadsheetml.worksheet+xml"/>
</Types>`,
    "_rels/.rels": link("officeDocument", WORKBOOK),
    "xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/sheet1.xml"),
    [WORKBOOK]: `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}">
<sheets><sheet name="${escaped(name)}" sheetId="1" r:id="rId1"/></sheets>
</workbook>`,
  };
}

function cellXml(cell: OutputCell, reference: string): string {
  if (cell === null || cell === undefined || Number.isNaN(cell)) return "";
  if (Number.isFinite(cell)) return `<c r="${reference}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${reference}" t="b"><v>${Number(cell)}</v></c>`;
  const text = escaped(shortened(String(cell), LONGEST_TEXT));
  return `<c r="${reference}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

/** A workbook of one sheet. Text is stored as text, never as a formula. Throws `TableError` when the sheet is full. */
export async function xlsxWriter(
  write: Write,
  { sheetName = "" }: { readonly sheetName?: string } = {},
): Promise<TableWriter> {
  const { Zip, ZipDeflate } = await import("fflate");
  const encoder = new TextEncoder();
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    write(bytes);
  });
  const startPart = (path: string): ((xml: string, isLast?: boolean) => void) => {
    // Digits hardly compress, so more effort buys nothing.
    const part = new ZipDeflate(path, { level: 1 });
    zip.add(part);
    return (xml, isLast) => part.push(encoder.encode(xml), isLast);
  };
  for (const [path, xml] of Object.entries(partsAround(sheetName))) startPart(path)(DECLARATION + xml, true);
  const append = startPart(SHEET);
  append(DECLARATION + SHEET_START);

  const letters: string[] = [];
  let count = 0;
  const rowXml = (row: readonly OutputCell[]): string => {
    const full = ++count > MOST.rows ? "rows" : row.length > MOST.columns ? "columns" : undefined;
    if (full) throw new TableError(`a sheet holds at most ${MOST[full].toLocaleString("en")} ${full}; write CSV`);
    while (letters.length < row.length) letters.push(columnLetters(letters.length));
    return `<row r="${count}">${row.map((cell, j) => cellXml(cell, letters[j] + count)).join("")}</row>`;
  };
  return {
    add: (rows) => append(rows.map(rowXml).join("")),
    end() {
      append(SHEET_END, true);
      zip.end();
    },
  };
}
