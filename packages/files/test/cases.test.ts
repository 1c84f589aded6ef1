import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Model, math } from "@stepbound/solver";
import { readSheets } from "@stepbound/tables";
import { afterEach, expect, test, vi } from "vitest";
import { fingerprintOf, journalFile, openResultsFile, readCaseTable } from "../src/cases/index.js";
import { scratch } from "./scratch.js";

afterEach(() => vi.unstubAllEnvs());

function contentOf(file) {
  const bytes = Buffer.alloc(100);
  return String(bytes.subarray(0, file.read(bytes, 0)));
}

function cache() {
  const folder = scratch();
  vi.stubEnv("STEPBOUND_CACHE", folder);
  return folder;
}

test("each study has a journal of its own, until that is removed", () => {
  const folder = cache();
  journalFile({ upper: Infinity }).append(Buffer.from("rows"));
  const files = [Infinity, -Infinity].map((upper) => journalFile({ upper }));
  expect(files.map(contentOf)).toEqual(["rows", ""]);
  for (const file of files) file.remove();
  expect(readdirSync(folder)).toEqual([]);
});

test("a journal is found under an alias, by the name that 0.1.0 gives it", () => {
  writeFileSync(join(cache(), "0d4c2522ed386ec9d60db92c4fe55f0e.journal-1"), "rows");
  expect(contentOf(journalFile(["0.2.0", "study"], ["0.1.0", "study"]))).toBe("rows");
});

test("a source file is the same with a byte-order mark and CRLF, except by the bytes that 0.1.0 went by", () => {
  const folder = scratch({ unix: "a\nb\n", windows: "\ufeffa\r\nb\r\n", other: "a\nc\n" });
  const problem = { parameters: {}, variables: {}, rows: {} };
  const of = (name, byBytes) => fingerprintOf({ problem, files: [join(folder, name)] }, null, byBytes);
  expect([of("windows"), of("unix", true)]).toEqual([of("unix"), of("unix")]);
  expect([of("other"), of("windows", true)]).not.toContain(of("unix"));
});

test("a journal is removed after 30 days, and nothing else is", () => {
  const folder = cache();
  for (const [name, days] of Object.entries({ "old.journal-1": 31, "recent.journal-1": 29, "other.txt": 31 })) {
    const then = new Date(Date.now() - days * 24 * 3600 * 1000);
    writeFileSync(join(folder, name), "");
    utimesSync(join(folder, name), then, then);
  }
  journalFile("study").remove();
  expect(readdirSync(folder).sort()).toEqual(["other.txt", "recent.journal-1"]);
});

test("a table of cases is read from its path", async () => {
  const model = new Model();
  model.minimize(math`(${model.variable("x")} - ${model.parameter("price", 1)})^2`);
  const path = join(scratch({ "in.csv": "Case;Price\r\ndear;2,5\r\n" }), "in.csv");
  expect(await readCaseTable(path, model.compile())).toEqual([{ name: "dear", set: { price: 2.5 } }]);
});

test.each([
  ["end", "case\na\n"],
  ["abandon", "earlier"],
])("after %s, a file of results holds %j", async (ending, content) => {
  const folder = scratch({ "out.csv": "earlier" });
  const file = await openResultsFile(join(folder, "out.csv"), [{ heading: "case", cell: (row) => row.case }], []);
  file.add({ case: "a" });
  file[ending]();
  expect(readFileSync(join(folder, "out.csv"), "utf8")).toBe(content);
  expect(readdirSync(folder)).toEqual(["out.csv"]);
});

test.each([
  [{ name: "dear", set: { price: 2 } }, ["base", "dear"]],
  [{ name: "base", set: {} }, ["base"]],
  [{ name: "base", set: { price: 2 } }, ["(base)", "base"]],
])("a workbook of the case %j has the rows %j", async (each, names) => {
  const path = join(scratch(), "out.xlsx");
  const file = await openResultsFile(path, [{ heading: "case", kind: "verdict", cell: (row) => row.case }], [each]);
  file.addBase({ case: "base", status: "optimal" });
  file.add({ case: each.name, status: "optimal" });
  file.end();
  const [cases, summary] = await readSheets({ name: path, bytes: readFileSync(path) });
  expect(cases.table({ required: ["case"] }).rows.map((row) => row.text("case"))).toEqual(names);
  expect(summary.name).toBe("summary");
});
