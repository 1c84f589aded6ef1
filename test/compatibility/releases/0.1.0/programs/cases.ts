import assert from "node:assert/strict";
import {
  type Case,
  type CaseResult,
  caseColumns,
  caseHandler,
  caseTask,
  ownCases,
  runCases,
  sweep,
  tableCases,
} from "@stepbound/cases";
import type { Solution } from "@stepbound/core";
import { inline } from "@stepbound/executor";
import { field, near, ownSheet } from "./shared.js";

const problem = field().compile();
const swept = sweep(problem, [{ name: "fence", from: 22, to: 24, count: 2 }]);
assert.deepEqual([swept.length, swept.names], [2, ["fence"]]);
const cases: Case[] = [
  ...ownCases(problem),
  ...swept,
  ...tableCases(
    problem,
    ownSheet("cases", [
      ["case", "fence"],
      ["short", 18],
    ]),
  ),
];

const store = new Map<string, Solution>();
const task = { ...caseTask, setup: () => caseHandler(problem, { method: "pslp" }) };
for (const isRepeat of [false, true]) {
  const rows: CaseResult[] = [];
  const heard: (number | boolean)[] = [];
  const run = runCases(field(), cases, {
    store,
    cold: false,
    executor: inline(),
    worker: { task, shared: null },
    onBase: ({ objective }) => heard.push(Math.round(objective)),
    onCase: (stored) => heard.push(stored),
  });
  for await (const row of run) rows.push(row);
  assert.deepEqual(heard, [24, ...cases.map(() => isRepeat)]);
  assert.deepEqual(
    rows.map((row) => row.case),
    cases.map(({ name }) => name),
  );
  for (const { set, change } of rows) near(change, 2 * (set.fence - 20));

  const columns = caseColumns(problem, cases);
  const cell = (heading: string) => columns.find((column) => column.heading === heading)?.cell(rows[0]);
  assert.deepEqual(["case", "status", "fence"].map(cell), ["long", "optimal", 30]);
  near(cell("perimeter.marginal") as number, 2);
}
