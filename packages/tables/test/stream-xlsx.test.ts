import { expect, test } from "vitest";
import { readSheets, streamXlsx } from "../src/index.js";

test("a workbook written in pieces reads back whole, with text as text", async () => {
  const chunks = [];
  const stream = await streamXlsx("a & b", (bytes) => chunks.push(bytes));
  const names = ["=1+1", '<b a="1">&amp;', "Öl 油", "007"];
  stream.add([["name", "value"]]);
  for (let k = 0; k < 3000; k++) stream.add([[names[k % 4], k === 1 ? Number.NaN : k / 7]]);
  stream.end();

  const [sheet] = await readSheets({ name: "out.xlsx", bytes: Buffer.concat(chunks) });
  const { rows } = sheet.table({ required: ["name"] });
  expect(sheet.name).toBe("a & b");
  expect(rows.map((row) => [row.text("name"), row.number("value")])).toEqual(
    Array.from({ length: 3000 }, (_, k) => [names[k % 4], k === 1 ? undefined : k / 7]),
  );
});
