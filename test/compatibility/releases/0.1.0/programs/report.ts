import assert from "node:assert/strict";
import { casesReport, comparisonReport, type SolveReport, solveReport } from "@stepbound/report";
import { type IterationEvent, solve } from "@stepbound/solver";
import { field } from "./shared.js";

function shows(page: string, ...texts: string[]): void {
  assert.match(page, /^<!doctype html>/i);
  assert.deepEqual(
    texts.filter((text) => !page.includes(text)),
    [],
  );
}

const history: IterationEvent[] = [];
const result = await solve(field(), { onIteration: (event) => history.push(event) });
const report: SolveReport = {
  result,
  history,
  title: "Paddock",
  facts: { Surveyor: "Okonkwo" },
  objectiveName: "Grazing",
  descriptions: new Map([["hedgerow", "Along the lane"]]),
  limits: [{ name: "hedgerow", side: "upper", limit: 4, marginal: 2, unit: "m" }],
  qualities: [{ product: "meadow", quality: "clover", value: 3, min: 1, max: 5 }],
  tables: [
    {
      title: "Gateposts",
      columns: ["timber", "count"],
      rows: [
        ["larch", 2],
        ["oak", null],
      ],
      note: "Creosoted",
    },
  ],
  flows: {
    title: "Drainage",
    nodes: [
      { name: "spring", kind: "feed" },
      { name: "culvert", kind: "product" },
    ],
    streams: [{ from: "spring", to: "culvert", amount: 3 }],
  },
};
shows(
  solveReport(report),
  "Paddock",
  "Okonkwo",
  "Grazing",
  "Along the lane",
  "hedgerow",
  "clover",
  "larch",
  "Creosoted",
  "culvert",
);
shows(
  comparisonReport({
    runs: [
      { name: "first go", result, history },
      { name: "second go", result },
    ],
  }),
  "second go",
);

const cases = [
  { name: "as planned", set: { fence: 20 }, result },
  { name: "flooded", set: { fence: 0 }, error: "Washed out" },
];
shows(await casesReport({ base: result, cases, swept: ["fence"] }), "Washed out");
