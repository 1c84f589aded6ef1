import { describe, expect, test } from "vitest";
import { problemOf, run, setups, valuesOf, watched } from "./harness.js";

const positive = { lower: 0 };

describe.each(setups)("with %s", (_, setup) => {
  test.each([
    ["log 0", problemOf({ x: positive, y: positive }, "max log(x) + 2 * log(y)", { sum: "x + y <= 3" }), 2 * Math.LN2],
    ["log 0 with no bound", problemOf({ x: {} }, "min x - log(x)"), 1],
    ["log of what must be negative", problemOf({ x: {} }, "min -x - log(-x)"), 1],
    [
      "0/0",
      problemOf({ x: positive, y: positive }, "min (x - 1)^2 + (y - 1)^2", { share: "x / (x + y) >= 0.75" }),
      0.4,
    ],
    ["√0", problemOf({ x: positive, y: positive }, "max sqrt(x) + sqrt(y)", { sum: "x + y <= 8" }), 4],
    ["√0 of a product", problemOf({ x: positive, y: positive }, "max sqrt(x * y)", { sum: "x + 4 * y <= 8" }), 2],
    [
      "0 log 0",
      problemOf({ x: positive, y: positive }, "min x * log(x) + y * log(y)", { sum: "x + y = 1" }),
      -Math.LN2,
    ],
    ["1/0", problemOf({ x: positive }, "min x + 4 / x"), 4],
  ])("a start at %s", async (_, problem, objective) => {
    expect(await run(problem, setup)).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 6) });
  });

  test.each([
    ["in the objective", problemOf({ x: { lower: 0, start: 2 }, y: {} }, "min sqrt(x) + (y - 1)^2")],
    ["in a row", problemOf({ x: { lower: 0, start: 2 }, y: {} }, "max y", { cap: "y + sqrt(x) <= 1" })],
  ])("an optimum on a bound with an infinite slope %s", async (_, problem) => {
    const result = await run(problem, setup);
    expect(result.status).toBe("optimal");
    expect(result.variables.x.binding).toBe("lower");
    expect(valuesOf(result)).toEqual([expect.closeTo(0, 8), expect.closeTo(1, 4)]);
  });

  const faults = {
    throws() {
      throw new Error("no convergence");
    },
    rejects: () => Promise.reject(new Error("no convergence")),
    "gives NaN": () => Number.NaN,
    "gives -Infinity": () => -Infinity,
    "gives NaN in a row": (rows) => rows.fill(Number.NaN).length,
  };

  test.each(Object.keys(faults))("a model that %s at trial points is stepped around", async (fault) => {
    const { problem } = watched(problemOf({ x: { start: 30 } }, "min sqrt(1 + (x - 1)^2)", { cap: "x^2 <= 1e4" }));
    let met = 0;
    const evaluate = (x, rows) => {
      if (x[0] > 0.9) return problem.evaluate(x, rows);
      met++;
      return faults[fault](rows);
    };
    const result = await run({ ...problem, evaluate }, setup);
    expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(1, 8) });
    expect(met).toBeGreaterThan(0);
  });

  test("the edge of where a model is defined is no optimum", async () => {
    const { problem } = watched(problemOf({ x: { start: 5 } }, "min x^2"));
    const result = await run(
      { ...problem, evaluate: (x, rows) => (x[0] < 2 ? faults.throws() : problem.evaluate(x, rows)) },
      setup,
    );
    expect(result).toMatchObject({ status: "stalled", feasible: true, objective: expect.closeTo(4, 3) });
  });

  test("a model that always throws fails with its own words", async () => {
    const { problem } = watched(problemOf({ x: {} }, "min x^2"));
    const result = await run({ ...problem, evaluate: faults.throws }, setup);
    expect(result).toMatchObject({ status: "failed", message: expect.stringContaining("no convergence") });
  });
});
