import { describe, expect, test } from "vitest";
import { problemOf, run, setups } from "./harness.js";

const free = { x: {}, y: {} };
const positive = { lower: 0 };
const unit = { lower: -1, upper: 1 };

describe.each(setups)("with %s", (_, setup) => {
  const solves = async (_, problem, objective) =>
    expect(await run(problem, setup)).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 5) });

  test.each([
    ["a saddle", problemOf(free, "min x^2 + y^4 - 2 * y^2"), -1],
    ["a maximum", problemOf({ x: unit, y: unit }, "min -x^2 - y^2"), -2],
    ["a product at 0", problemOf({ x: positive, y: positive }, "max x * y", { sum: "x + y <= 4" }), 4],
    [
      "a triple product at 0",
      problemOf({ x: positive, y: positive, z: positive }, "max x * y * z", { sum: "x + y + z <= 6" }),
      8,
    ],
    ["the centre of a circle that it must lie on", problemOf(free, "min x + y", { circle: "x^2 + y^2 = 2" }), -2],
    [
      "a line of symmetry",
      problemOf({ x: { lower: 0, start: 1 }, y: { lower: 0, start: 1 } }, "max x^2 + y^2", { sum: "x + y <= 10" }),
      100,
    ],
  ])("a start on %s is left", solves);

  test("an empty pool is filled", () =>
    solves(
      "",
      problemOf(
        { sour: positive, sweet: positive, sold: { lower: 0, upper: 100 }, sulfur: { lower: 0, upper: 3, start: 3 } },
        "max 15 * sold - 6 * sour - 16 * sweet",
        {
          volume: "sour + sweet = sold",
          mix: "3 * sour + sweet = sulfur * sold",
          limit: "sulfur * sold <= 1.5 * sold",
        },
      ),
      150,
    ));

  test.each([
    ["a repeated equation", problemOf(free, "min x^2 + y^2", { a: "x + y = 2", b: "3 * x + 3 * y = 6" }), 2],
    [
      "a repeated curve",
      problemOf({ x: { start: 2 }, y: {} }, "min x^2 + y^2", { a: "x * y = 1", b: "2 * x * y = 2" }),
      2,
    ],
    ["more equations than variables", problemOf(free, "min x", { a: "x + y = 3", b: "x - y = 1", c: "x * y = 2" }), 2],
    [
      "three limits through one corner",
      problemOf(free, "max x + y", { a: "x <= 1", b: "y <= 1", c: "x^2 + y^2 <= 2" }),
      2,
    ],
    ["an equation as two inequalities", problemOf(free, "min x^2 + y^2", { a: "x + y <= 2", b: "x + y >= 2" }), 2],
    ["a row without slopes", problemOf(free, "min (x - 1)^2 + y^2", { a: "0 * x = 0" }), 0],
    [
      "no objective",
      problemOf({ x: { start: 2 }, y: { start: 1 } }, undefined, { a: "x^2 + y^2 = 25", b: "x * y = 9" }),
      0,
    ],
    ["only fixed variables", problemOf({ x: { lower: 2, upper: 2 } }, "min x^2", { a: "x <= 3" }), 4],
  ])("a model with %s is solved", solves);

  test("the marginals of repeated rows add up to that of one", async () => {
    const { constraints } = await run(
      problemOf(free, "min x^2 + y^2", { a: "x + y = 2", b: "3 * x + 3 * y = 6" }),
      setup,
    );
    expect(constraints.a.marginal + 3 * constraints.b.marginal).toBeCloseTo(2, 5);
  });

  test.each([
    ["parallel lines", problemOf(free, "min x^2", { a: "x + y = 2", b: "x + y = 2.001" }), ["a", "b"]],
    ["circles about one centre", problemOf(free, "min x", { a: "x^2 + y^2 = 1", b: "x^2 + y^2 = 4" }), ["a", "b"]],
    ["a negative square", problemOf({ x: { start: 1 } }, "min x", { a: "x^2 <= -1" }), ["a"]],
    ["a row without slopes", problemOf(free, "min x^2", { a: "0 * x = 1" }), ["a"]],
    ["rows in tiny units", problemOf(free, "min x^2", { a: "1e-9 * x >= 2e-9", b: "1e-9 * x <= 1e-9" }), ["a", "b"]],
  ])("inconsistent rows are named: %s", async (_, problem, names) => {
    const { status, conflict } = await run(problem, setup);
    expect(status).toBe("infeasible");
    expect(conflict.map(({ name }) => name).sort()).toEqual(names);
  });
});
