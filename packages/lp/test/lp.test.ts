import { describe, expect, test } from "vitest";
import { conformanceChecks } from "../src/conformance/index.js";
import { dense, randomProgram } from "../src/conformance/programs.js";
import { equilibrate, imbalanceOf, reducedCostsOf, rescale, residualOf, screenProgram, unscale } from "../src/index.js";

const program = dense(
  [2, 3],
  [
    [0, Infinity],
    [0, Infinity],
  ],
  [[4, [1, 1], Infinity]],
);

function solutionAt(primals, dual) {
  const duals = Float64Array.of(dual);
  const reducedCosts = reducedCostsOf(program, duals);
  return { status: "optimal", objective: 8, primals: Float64Array.from(primals), duals, reducedCosts } as const;
}

describe("residualOf", () => {
  test("is zero at the optimum", () => expect(residualOf(program, solutionAt([4, 0], 2))).toBe(0));
  test.each([
    ["a violated row", [3, 0], 2],
    ["a violated bound", [5, -1], 2],
    ["a dual on a slack row", [5, 0], 2],
    ["a worse vertex", [0, 4], 3],
    ["a dual of the wrong sign", [4, 0], -2],
  ])("sees %s", (_, primals, dual) => expect(residualOf(program, solutionAt(primals, dual))).toBeGreaterThan(0.1));
});

describe("screenProgram", () => {
  const withColumns = (...columns) => ({
    ...program,
    matrix: { ...program.matrix, columns: Int32Array.from(columns) },
  });
  test("passes a sound program", () => expect(screenProgram(program)).toBeUndefined());
  test.each([
    [withColumns(1, 1), "row 0 names column 1 twice"],
    [withColumns(0, 2), "row 0 names column 2, which does not exist"],
    [withColumns(0), "the matrix has too few entries"],
    [{ ...program, lower: new Float64Array(1) }, "the program's arrays differ in length"],
    [{ ...program, cost: Float64Array.of(1, Number.NaN) }, "column 1 has the cost NaN"],
  ])("names fault %#", (bad, message) => expect(screenProgram(bad)).toEqual({ status: "failed", message }));
});

describe("scaling", () => {
  test("equilibrate undoes a bad choice of units", () => {
    const { program } = randomProgram(1, 20, 20);
    const unit = (_, k) => 10 ** ((k % 11) - 5);
    const bad = rescale(program, { rows: program.rowLower.map(unit), columns: program.cost.map(unit), objective: 1 });
    expect(imbalanceOf(bad).rows).toBeGreaterThan(1e6);
    expect(imbalanceOf(rescale(bad, equilibrate(bad))).rows).toBeLessThan(30);
  });
  test("unscale takes an optimum back to an optimum", () => {
    const scaling = { rows: Float64Array.of(8), columns: Float64Array.of(2, 4), objective: 16 };
    const scaled = { ...solutionAt([2, 0], 4), objective: 128, reducedCosts: Float64Array.of(0, 64) };
    expect(residualOf(rescale(program, scaling), scaled)).toBe(0);
    expect(unscale(scaled, scaling)).toEqual(solutionAt([4, 0], 2));
  });
});

test("every conformance check rejects a back end that solves nothing", async () => {
  const solve = (given) => {
    given.cost.fill(7);
    return { status: "feasible" } as never;
  };
  for (const check of conformanceChecks()) {
    await expect(check.run({ name: "idle", open: () => ({ solve, dispose() {} }) }), check.name).rejects.toThrow();
  }
});
