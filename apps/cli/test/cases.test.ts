import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readSheets } from "@stepbound/tables";
import { describe, expect, test, vi } from "vitest";
import { progressLine } from "../src/cases/progress.js";
import { scratch } from "./scratch.js";
import { HAS_SIGNALS } from "./stepbound.js";
import { launch, pricesSeen, SIMULATED } from "./study-fixtures.js";

const cases = (folder, ...args) => launch(folder, "cases", ...args).ended;

test("with no table, the model's own cases go to the terminal", async () => {
  const { code, stdout } = await cases(scratch(), "alkylation");
  expect(code).toBe(0);
  expect(stdout).toMatch(/^case +status +objective +change .*\.marginal/);
  expect(stdout).toMatch(/^C1 +optimal +59945\.88\d* +\+3099\.07/m);
});

test.each(["out.csv", "out.xlsx"])("%s, the JSON and the report agree, and names stay text", async (name) => {
  const folder = scratch({ "in.csv": "case,price.F1,F6.upper\n=1+1,21,\nÖl,,20000\nsame,,\n" });
  const { stdout } = await cases(
    folder,
    "alkylation",
    "in.csv",
    "--jobs",
    "1",
    "--out",
    name,
    "--json",
    "--report",
    "page.html",
  );
  const results = JSON.parse(stdout);
  const bytes = readFileSync(join(folder, name));
  const [sheet] = await readSheets({ name, bytes });
  const keys = ["objective", "change", "f1", "blendrvp.marginal"];
  const rows = [...sheet.table({ required: ["case"] }).rows];
  const isWorkbook = name === "out.xlsx";
  if (isWorkbook) {
    const base = rows.shift();
    const cells = [base.text("case"), ...["objective", "change", "price.f1"].map(base.number)];
    expect(cells).toEqual(["base", expect.closeTo(results[0].objective - results[0].change, 3), 0, 25]);
  }
  // CSV has every digit, and a workbook nine.
  const stored = (value: number) => (isWorkbook ? Number(value.toPrecision(9)) : value);
  expect(rows.map((row) => [row.text("case"), ...keys.map(row.number)])).toEqual(
    results.map((each) => [
      each.case,
      stored(each.objective),
      isWorkbook && each.case === "same" ? 0 : stored(each.change),
      stored(each.variables.F1.value),
      stored(each.constraints.blendRvp.marginal),
    ]),
  );
  expect(results.map((each) => each.case)).toEqual(["=1+1", "Öl", "same"]);
  expect(results[2].change).toBeCloseTo(0, 3);
  // A workbook is compressed, so its bytes may spell anything.
  if (name === "out.csv") expect(String(bytes)).not.toMatch(/^=1/m);
  expect(readFileSync(join(folder, "page.html"), "utf8")).toContain("Öl");
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["cache", "in.csv", name, "page.html"]);
});

test("a case that throws, crashes or hangs costs only its own row", async () => {
  const folder = scratch({ ...SIMULATED, "in.csv": "case,price\na,2\nthrows,-1\ncrashes,-2\nhangs,-3\nb,4\n" });
  const { code, stdout } = await cases(folder, "stall.mjs", "in.csv", "--json", "--time-limit", "2");
  const results = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(results.map(({ status }) => status)).toEqual(["optimal", "failed", "failed", "time-limit", "optimal"]);
  expect(results[1].message).toContain("no convergence");
  expect(results[4].objective).toBeCloseTo(4, 5);
});

describe("an interrupted study", () => {
  const command = ["cases", "stall.mjs", "--sweep", "price=2:8:4", "--jobs", "1", "--json"];

  async function interrupt(signal) {
    const folder = scratch({ ...SIMULATED, hold: "" });
    const { child, ended } = launch(folder, ...command);
    await vi.waitFor(() => expect(pricesSeen(folder)).toContain(6), { timeout: 60_000 });
    const journal = join(folder, "cache", readdirSync(join(folder, "cache"))[0]);
    await vi.waitFor(() => expect(readFileSync(journal, "latin1").split("\n")).toHaveLength(4), { timeout: 60_000 });
    child.kill(signal);
    const first = await ended;
    for (const name of ["hold", "seen"]) rmSync(join(folder, name));
    return { folder, first };
  }
  const objectives = ({ stdout }) => JSON.parse(stdout).map(({ objective }) => Number(objective.toFixed(4)));

  test("goes on from where a kill left it", async () => {
    const { folder } = await interrupt("SIGKILL");
    expect(objectives(await launch(folder, ...command).ended)).toEqual([1, 4, 9, 16]);
    expect(pricesSeen(folder)).toEqual([1, 6, 8]);
  });

  test.runIf(HAS_SIGNALS)(
    "prints its finished rows on Ctrl-C, and forgets them when a file that the model imports changes",
    async () => {
      const { folder, first } = await interrupt("SIGINT");
      expect([first.code, objectives(first)]).toEqual([1, [1, 4]]);
      expect(first.stderr).toContain("Stopped after 2 of 4 cases");
      // The base, at x = 0.5, is as it was.
      writeFileSync(join(folder, "curve.mjs"), "export const cost = (x) => x * x + 3 * Math.max(x - 1.5, 0) ** 2;");
      expect(objectives(await launch(folder, ...command).ended)[1]).toBe(3.8125);
    },
  );
});

test("the time remaining goes by the cases solved in this run", () => {
  expect(progressLine(60, 120, 10, 5)).toBe("[############------------] 60/120 cases, 30 s remaining");
});

test.each([
  [["--sweep", "price.F1=20:35"], "--sweep takes NAME=FROM:TO:COUNT"],
  [["typo.csv"], 'did you mean "price.F1"'],
  [["empty.csv"], "empty"],
  [["in.csv", "--out", "in.csv"], "it is an input"],
  [["in.csv", "--out", "out.txt"], ".csv or an .xlsx"],
  [["--redis", "redis://:hunter2#@localhost", "--out", "out.csv"], "the Redis URL must read"],
])("%j is bad input, and leaves no file", async (args, message) => {
  const files = { "in.csv": "case\na\n", "typo.csv": "case,prise.F1\na,1\n", "empty.csv": "" };
  const folder = scratch(files);
  const { code, stdout, stderr } = await cases(folder, "alkylation", ...args);
  expect([code, stdout, stderr.trimEnd().split("\n")]).toEqual([2, "", [expect.stringContaining(message)]]);
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
});
