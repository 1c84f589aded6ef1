import { rescale, unscale } from "@stepbound/lp";
import { randomProgram } from "@stepbound/lp/conformance";
import { expect, test, vi } from "vitest";
import { loadEngine, runEngine } from "../src/engine.js";
import { glpk } from "../src/index.js";

test("an abort prints nothing, and the next solve gets a new engine", async () => {
  const log = vi.spyOn(console, "log");
  const error = vi.spyOn(console, "error");
  const lp = await (await glpk()).open();
  const x = { name: "x", coef: 1 };
  const repeatedEntry = {
    name: "lp",
    objective: { direction: 1, name: "cost", vars: [x] },
    subjectTo: [{ name: "row", vars: [x, x], bnds: { type: 2, lb: 1, ub: 0 } }],
  };
  const { program, objective } = randomProgram(1, 5, 8);
  for (let round = 0; round < 3; round++) {
    const before = await loadEngine();
    expect(await runEngine(repeatedEntry, { presol: false })).toBeUndefined();
    expect((await lp.solve(program)).objective).toBeCloseTo(objective, 8);
    expect(await loadEngine()).not.toBe(before);
  }
  expect(log).not.toHaveBeenCalled();
  expect(error).not.toHaveBeenCalled();
  expect(console.log).toBe(log);
  vi.restoreAllMocks();
});

test("random LPs are solved in units that differ by 1e±8", async () => {
  const lp = await (await glpk()).open();
  const unit = (_, k) => 10 ** (((5 * k) % 17) - 8);
  for (let seed = 0; seed < 20; seed++) {
    const { program, objective } = randomProgram(seed, 30, 50);
    const scaling = { rows: program.rowLower.map(unit), columns: program.cost.map(unit), objective: 1 };
    expect(unscale(await lp.solve(rescale(program, scaling)), scaling).objective).toBeCloseTo(objective, 5);
  }
});

test("a time limit stops a long LP", async () => {
  const { program } = randomProgram(1, 4000, 6000);
  expect(await (await (await glpk()).open()).solve(program, { timeLimit: 0.2 })).toEqual({ status: "limit" });
}, 60_000);
