import assert from "node:assert/strict";
import { csvWriter, limits, readSheets, type Table, TableError, xlsxWriter } from "@stepbound/tables";

const layout = { required: ["name", "price"], text: ["name"] };
const bytes = new TextEncoder().encode("Prices in May\n\nName;Price\n=1+1;1.234,5\nlate;soon\n");
const [sheet] = await readSheets({ name: "prices.csv", bytes });
assert.deepEqual([sheet.name, sheet.source, sheet.empty], ["prices", "prices.csv", false]);
const { columns, rows }: Table = sheet.table(layout);
assert.deepEqual(
  columns.map(({ key, name }) => [key, name]),
  [
    ["name", "Name"],
    ["price", "Price"],
  ],
);
assert.equal(rows[0].place("price"), 'prices.csv, row 4, column B ("Price")');
assert.throws(() => rows[1].number("price"), TableError);
assert.ok(limits.fileBytes >= 20e6 && limits.unzippedBytes >= 100e6 && limits.cells >= 2e6);

for (const name of ["out.csv", "out.xlsx"]) {
  const chunks: Uint8Array[] = [];
  const write = (chunk: Uint8Array) => chunks.push(chunk);
  const writer = await (name === "out.csv"
    ? csvWriter(write, { byteOrderMark: false })
    : xlsxWriter(write, { sheetName: "out" }));
  writer.add([["name", "price", "third", "sold"]]);
  writer.add([[rows[0].text("name"), rows[0].number("price"), 1 / 3, null]]);
  writer.end();
  const sheets = await readSheets({ name, bytes: Buffer.concat(chunks) });
  assert.deepEqual(
    sheets.map((each) => each.name),
    ["out"],
  );
  const [row] = sheets[0].table(layout).rows;
  assert.deepEqual(
    [row.text("name"), row.number("price"), row.number("third"), row.text("sold")],
    ["=1+1", 1234.5, 1 / 3, ""],
  );
}
