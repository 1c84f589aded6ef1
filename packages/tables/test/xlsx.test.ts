import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { limits, readSheets } from "../src/index.js";

const SHEET = "xl/worksheets/sheet1.xml";
async function read(bytes) {
  const [sheet] = await readSheets({ name: "w.xlsx", bytes });
  return sheet.table({ required: ["name"] }).rows.map((row) => [row.text("name"), row.number("max")]);
}

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
/** A workbook with the given XML below a header row. */
async function workbook(rows, after = "") {
  const parts = unzipSync(await writeWorkbook([{ sheet: "Stock", data: [["x"]] }]).toBuffer());
  const header = `<row>${text("Name")}${text("max")}</row>`;
  parts[SHEET] = strToU8(`<worksheet><sheetData>${header}${rows}</sheetData>${after}</worksheet>`);
  return zipSync(parts);
}

test("reads each sheet of a workbook that another program wrote", async () => {
  const rows = [
    ["=1+1", 1.125],
    ["<script> & é", undefined],
    ["007", -3e-9],
  ];
  const bytes = await writeWorkbook([
    { sheet: "a b", data: [["Title"], [], ["name", "max"], ...rows] },
    { sheet: "blank", data: [] },
  ]).toBuffer();
  expect(await read(bytes)).toEqual(rows);
  const sheets = await readSheets({ name: "w.xlsx", bytes });
  expect(sheets.map(({ name, empty }) => [name, empty])).toEqual([
    ["a b", false],
    ["blank", true],
  ]);
});

test.each([
  ["<c><f>100*3</f><v>300</v></c>", 300],
  ['<c t="str"><f>IF(1,"",2)</f><v></v></c>', undefined],
  [text(" 2,5 "), 2.5],
])("reads the stored value of %s", async (cell, value) => {
  expect(await read(await workbook(`<row>${text("a")}${cell}</row>`))).toEqual([["a", value]]);
});

test.each([
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "it holds the spreadsheet error #DIV/0!"],
  ["<c><f>100*3</f></c>", "its formula has no stored value"],
  ["<c><f>100*3</f><v/></c>", "its formula has no stored value"],
  ['<c t="d"><v>2024-05-01T00:00:00Z</v></c>', '"2024-05-01" is a date'],
  ['<c t="b"><v>1</v></c>', '"TRUE" is not a number'],
])("never takes %s for an empty cell", async (cell, message) => {
  await expect(read(await workbook(`<row r="4">${text("a")}${cell}</row>`))).rejects.toThrow(
    `w.xlsx, sheet "Stock", row 4, column B ("max"): ${message}`,
  );
});

test("a line break that is stored as an escape is a space", async () => {
  expect(await read(await workbook(`<row>${text("light_x000D_\nnaphtha")}</row>`))).toEqual([
    ["light naphtha", undefined],
  ]);
});

test("a merged cell holds for each of its rows", async () => {
  const rows = `<row>${text("a")}<c><v>5</v></c></row><row>${text("b")}</row>`;
  expect(await read(await workbook(rows, '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>'))).toEqual([
    ["a", 5],
    ["b", 5],
  ]);
});

test("formatting far from the data costs nothing, and a value there is refused", async () => {
  expect(await read(await workbook('<row r="1048576"><c r="XFD1048576" s="1"/></row>'))).toEqual([]);
  await expect(read(await workbook('<row><c r="XFD1048576"><v>1</v></c></row>'))).rejects.toThrow("2,000,000 cells");
});

test("refuses a workbook that unzips past the limit", async () => {
  const bytes = zipSync({ [SHEET]: new Uint8Array(limits.unzippedBytes + 1) }, { level: 1 });
  await expect(read(bytes)).rejects.toThrow("unzipped, it is larger than the limit of 100 MB");
});

test("refuses what is not a whole workbook", async () => {
  await expect(read((await workbook("")).slice(0, 500))).rejects.toThrow("damaged or cut short");
  await expect(read(zipSync({ "content.xml": strToU8("<a/>") }))).rejects.toThrow("not an xlsx workbook");
  await expect(read(strToU8("name,max"))).rejects.toThrow("not an xlsx workbook");
});

test("a sheet that is a chart reads as empty", async () => {
  const parts = unzipSync(await writeWorkbook(["chart", "data"].map((sheet) => ({ sheet, data: [["x"]] }))).toBuffer());
  const links = "xl/_rels/workbook.xml.rels";
  const toChart = (link) => link.replaceAll("worksheet", "chartsheet");
  parts[links] = strToU8(strFromU8(parts[links]).replace(/<[^<]*worksheets\/sheet1[^>]*>/, toChart));
  parts[toChart(SHEET)] = strToU8("<chartsheet/>");
  delete parts[SHEET];
  const sheets = await readSheets({ name: "w.xlsx", bytes: zipSync(parts) });
  expect(sheets.map(({ empty }) => empty)).toEqual([true, false]);
});
