import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "./scratch.js";
import { stepbound } from "./stepbound.js";

describe("solve", () => {
  test("logs to stderr, and prints the plant for an engineer", async () => {
    const { code, stdout, stderr } = await stepbound("solve alkylation");
    expect(code).toBe(0);
    expect(stderr).toMatch(/iter +objective +infeasibility.*\n +0 /);
    expect(stdout).toMatch(/Objective +56846\.8\d* \$\/day/);
    expect(stdout).toMatch(/F1 +3699\.\d+ +bbl\/day +2000 +4500 +olefin feed/);
    expect(stdout).toMatch(/octane +>= +91\.5 +-357\.2/);
    expect(stdout).toMatch(/F10 +splitter top +1929\.\d +bbl\/day +0\.9700 +0\.0300/);
  });

  test("says that differences cannot price a fixed variable", async () => {
    const caveat = "cannot move a fixed variable";
    expect((await stepbound("solve alkylation --gradients central")).stdout).toContain(caveat);
    expect((await stepbound("solve alkylation")).stdout).not.toContain(caveat);
  });

  test("resumes from its own JSON, as PowerShell saves it", async () => {
    const cwd = scratch();
    const first = await stepbound("solve alkylation --case F --json --lp glpk");
    const cold = JSON.parse(first.stdout);
    expect(first.stderr).toBe("");
    expect(cold).toMatchObject({ case: "F", status: "optimal", objectiveUnit: "bbl/day", formatVersion: 1 });
    expect(cold.objective).toBeCloseTo(9817.172, 2);
    expect(cold.profit).toBeCloseTo(86965.6, 0);
    writeFileSync(join(cwd, "saved.json"), Buffer.from(`\ufeff${first.stdout}`, "utf16le"));
    const warm = JSON.parse((await stepbound("solve alkylation --case F --json --start saved.json", { cwd })).stdout);
    expect(warm.status).toBe("optimal");
    expect(warm.iterations).toBeLessThanOrEqual(1);
  });

  test("names the limits that conflict, and exits with 1", async () => {
    const { code, stdout } = await stepbound("solve alkylation --set F1.upper=2100 --set F14.upper=500 --quiet");
    expect(code).toBe(1);
    expect(stdout).toMatch(/Status +infeasible/);
    expect(stdout).toMatch(/Limits that conflict.*\n(.+\n)* +F1 +<= +2100/);
    expect(stdout).toMatch(/any one move makes the model feasible.*\n(.+\n)* +F14 +<= +500 +bbl\/day +\+1298\.2/);
    expect(stdout).not.toContain("Limits that bind");
  });

  test("misses a soft specification that cannot be met, at its price", async () => {
    const { stdout } = await stepbound("solve alkylation-soft --set octane.min=99 --json");
    const { status, objective, profit, variables } = JSON.parse(stdout);
    expect(status).toBe("optimal");
    expect(variables.octane.value + variables.octaneShort.value).toBeCloseTo(99, 5);
    expect(profit - objective).toBeCloseTo(1000 * (variables.octaneShort.value + variables.rvpExcess.value), 3);
  });

  test("ends quietly when its reader has gone", async () => {
    const watch = (child) => child.stdout.destroy();
    expect(await stepbound("solve alkylation --quiet", { watch })).toEqual({ code: 0, stdout: "", stderr: "" });
  });

  test.each([
    ["solve alkilation", "did you mean alkylation?"],
    ["solve alkylation --case Z", "expected one of base, C1, C2, D, E, F, G, H"],
    ["solve alkylation --set prise.F1=3", '"price.F1"'],
    ["solve alkylation --set F1.lower=5000", "above its upper bound"],
    ["solve alkylation --preset published", "needs the method map, slpr or pslp"],
    ["solve templates/blend/pools.csv", "name the folder: templates/blend"],
    ["solve rolldown.config", "did you mean rolldown.config.js?"],
    ["check package.json", "package.json is not a model"],
  ])("%s gets one line and exit 2", async (line, message) => {
    const { code, stdout, stderr } = await stepbound(line);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toMatch(/^stepbound: .+\n$/);
    expect(stderr).toContain(message);
  });
});

describe("compare", () => {
  test("puts live runs beside the published ones", async () => {
    const { code, stdout } = await stepbound("compare alkylation --max-iterations 100");
    expect(code).toBe(0);
    expect(stdout.match(/^\w+ +(map|slpr|pslp|slqp) /gm)).toHaveLength(32);
    expect(stdout).toMatch(/^G +pslp +optimal +84714\.8\d* .* 84714\.6 +19$/m);
  });

  test("measures each run against the best one", async () => {
    const runs = JSON.parse((await stepbound("compare alkylation --case D --preset published --json")).stdout);
    const [map, , , slqp] = runs;
    expect(runs.map(({ method }) => method)).toEqual(["map", "slpr", "pslp", "slqp"]);
    expect(map).toMatchObject({ case: "D", publishedIterations: 70, publishedProfit: 56940 });
    expect(map.objectiveError).toBeCloseTo(100 * Math.abs(map.objective / slqp.objective - 1), 9);
    expect(map.variableError).toBeGreaterThan(0);
  });
});

test("check describes the plant", async () => {
  const { code, stdout } = await stepbound("check alkylation");
  expect(code).toBe(0);
  expect(stdout).toMatch(/Variables +51: /);
  expect(stdout).toContain("moved inside the bounds of Y8iC4");
  expect(stdout).toMatch(/Derivatives +\d+ compared with finite differences, none wrong/);
  expect(stdout).toMatch(/price\.F16 +37/);
});

test("help lists the commands, and each command's options", async () => {
  expect((await stepbound("--help")).stdout).toMatch(/compare MODEL +run the methods side by side/);
  expect((await stepbound("solve -h")).stdout).toMatch(/--time-limit SECONDS +stop after/);
});
