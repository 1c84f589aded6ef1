import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { csvWriter, readSheets, xlsxWriter } from "../src/index.js";

async function written(open, batches, options) {
  const chunks = [];
  const writer = await open((bytes) => chunks.push(bytes), options);
  for (const rows of batches) writer.add(rows);
  writer.end();
  return Buffer.concat(chunks);
}

describe.each(Object.entries({ csvWriter, xlsxWriter }))("%s", (_, open) => {
  test("writes what reads back, however the rows are batched", async () => {
    const name = fc.stringMatching(/^([a-c=+@＝,;"é油<&-]|_x0041_){1,8}$/);
    const cost = fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.array(fc.tuple(name, cost), { maxLength: 3 })), async (batches) => {
        const [sheet] = await readSheets({ name: "out", bytes: await written(open, [[["name", "cost"]], ...batches]) });
        const { rows } = sheet.table({ required: ["name"], text: ["name"] });
        expect(rows.map((row) => [row.text("name"), row.number("cost") ?? null])).toEqual(batches.flat());
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test("hands the bytes on before the end", async () => {
    let size = 0;
    const writer = await open((bytes) => {
      size += bytes.length;
    });
    for (let k = 0; k < 10_000; k++) writer.add([[Math.sin(k)]]);
    const early = size;
    writer.end();
    expect(early).toBeGreaterThan(0.9 * size);
  });
});

test("CSV has formulas as text, numbers as numbers, and a byte-order mark unless it is declined", async () => {
  const row = ["=1+1", "@a\nb", "a;=b", -2, Number.NaN, undefined, -Infinity, "<script>"];
  const line = `"'=1+1","'@a\nb","a;=b",-2,,,-Infinity,<script>\n`;
  expect(String(await written(csvWriter, [[row], [], [row]]))).toBe(`\ufeff${line}${line}`);
  expect(String(await written(csvWriter, [[row]], { byteOrderMark: false }))).toBe(line);
});

test("a workbook holds no formula, and nothing that Excel would call damaged", async () => {
  const rows = [["name"], ["=1+1"], ["a".repeat(40_000)]];
  const bytes = await written(xlsxWriter, [rows], { sheetName: `a/b & ${"c".repeat(40)}` });
  expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
  const [sheet] = await readSheets({ name: "out.xlsx", bytes });
  expect(sheet.name).toBe(`a b & ${"c".repeat(24)}…`);
  expect(sheet.table({ required: ["name"] }).rows.map((row) => row.text("name").length)).toEqual([4, 32_767]);
  await expect(written(xlsxWriter, [[new Array(16_385).fill(1)]])).rejects.toThrow("at most 16,384 columns");
});
