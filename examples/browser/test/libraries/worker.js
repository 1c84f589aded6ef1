// Uses the libraries that the example itself leaves out.
import { compileBlend, readBlend } from "@stepbound/blending";
import { runCases, sweep } from "@stepbound/cases";
import { readNl } from "@stepbound/nl";
import { solveReport } from "@stepbound/report";
import { solve } from "@stepbound/solver";
import { csvWriter, readSheets, xlsxWriter } from "@stepbound/tables";

const encode = (text) => new TextEncoder().encode(text);

const components = [
  ["name", "cost", "octane"],
  ["naphtha", 70, 70],
  ["reformate", 100, 100],
];
const products = [
  ["name", "price", "max", "octane min"],
  ["regular", 98, 1000, 91],
];

/** Minimize (x - 3)² with x ≤ 1. */
const NL = `g3 1 1 0\n1 0 1 0 0\n0 1\n0 0\n0 1 0\n0 0 0 1\n0 0 0 0 0\n0 1\n0 0\n0 0 0 0 0
O0 0\no5\no0\nv0\nn-3\nn2\nb\n1 1\nk0\nG0 1\n0 0\n`;

async function solveBlend(openWriter) {
  const files = Object.entries({ components, products }).map(async ([name, rows]) => {
    const bytes = [];
    const writer = await openWriter((chunk) => bytes.push(...chunk), { sheetName: name });
    writer.add(rows);
    writer.end();
    return { name, bytes: Uint8Array.from(bytes) };
  });
  const { blend } = readBlend(await readSheets(...(await Promise.all(files))));
  return solve(compileBlend(blend).problem, { starts: 3 });
}

const fromWorkbook = await solveBlend(xlsxWriter);
const fromCsv = await solveBlend(csvWriter);
const square = readNl(encode(NL), { name: "square", columnNames: ["x"] });
const swept = [];
for await (const { objective } of runCases(square, sweep(square, [{ name: "x.upper", from: 1, to: 2, count: 2 }]))) {
  swept.push(objective);
}
postMessage({
  workbook: fromWorkbook.objective,
  csv: fromCsv.objective,
  swept,
  report: solveReport({ result: fromCsv }).includes("7,000"),
});
