import { alkylation, type CaseId, descriptions, profit, published, streams } from "@stepbound/alkylation";
import type { Result } from "@stepbound/core";
import type { Problem } from "@stepbound/model";
import { plantExtras } from "../report/plant.js";
import { formatNumber } from "../terminal/numbers.js";
import { limitTable, type Named, valueTable } from "../terminal/summary.js";
import { sections, titledTable } from "../terminal/table.js";
import type { LoadedModel } from "./loaded-model.js";

/** What an operator sets, and the qualities that follow. */
const DECISIONS = [
  "F1",
  "F9",
  "F6",
  "F14",
  "F15",
  "F16",
  "ratio",
  "acidStrength",
  "vapor",
  "R",
  "Y10iC4",
  "Y11iC4",
  "rvp",
  "octane",
];
const MISSES = ["rvpShort", "rvpExcess", "octaneShort", "octaneExcess"];
const COMPONENTS = ["C3", "iC4", "nC4", "olefin", "alkylate"] as const;

function streamTable(result: Result): string {
  const rows = streams(result).map(({ name, description, flow, unit, fractions }) => [
    name,
    description,
    flow.toFixed(1),
    unit,
    ...COMPONENTS.map((component) => fractions[component]?.toFixed(4)),
  ]);
  return titledTable("Streams, with volume fractions", rows, {
    header: ["name", "", "flow", "unit", ...COMPONENTS],
    align: "llrlrrrrr",
  });
}

function describe(result: Result, { parameters }: Problem): string {
  const { variables, constraints } = result;
  const named = (names: readonly string[]): Named[] => names.map((name) => [name, variables[name]]);
  // A balance is not a limit that anyone can move.
  const inequalities = Object.entries(constraints).filter(([, { binding }]) => binding !== "fixed");
  const earned = formatNumber(profit(result, parameters), 9);
  return sections(
    earned !== formatNumber(result.objective, 9) && `Profit     ${earned} $/day`,
    valueTable("Decisions", named(DECISIONS), descriptions),
    valueTable("Specifications missed", named(MISSES.filter((name) => variables[name]?.value > 0)), descriptions),
    limitTable(result, [...inequalities, ...Object.entries(variables)], descriptions),
    streamTable(result),
  );
}

export function load(source: string): LoadedModel {
  const soft = source === "alkylation-soft";
  return {
    problem: alkylation({ soft }).compile(),
    files: [],
    describe,
    report: plantExtras,
    json: (result, { parameters }) => ({ profit: profit(result, parameters), streams: streams(result) }),
    publishedBeta: (id = "base") => published[id as CaseId].slpr.beta,
    comparison({ case: id = "base", method, result }, { parameters }) {
      const runs = published[id as CaseId];
      const thesis = runs[method as keyof typeof runs];
      return {
        profit: profit(result, parameters),
        publishedProfit: thesis?.profit,
        publishedIterations: thesis?.iterations,
      };
    },
  };
}
