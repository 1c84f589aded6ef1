import { toWarmStart } from "@stepbound/core";
import { adjust } from "@stepbound/model";
import { describe, expect, test } from "vitest";
import { apart, problemOf, run, setups, sleep, valley, valuesOf, watched } from "./harness.js";

const boxed = problemOf(
  {
    x: { lower: 0, upper: 1, start: -5 },
    y: { lower: 2, upper: 2 + 1e-7, start: 9 },
    z: { lower: 3, upper: 3 },
    w: { lower: 0 },
  },
  "max x * y * z - w^2 - w",
  { cap: "x^2 + y + w <= 10" },
);
const short = problemOf({ x: { lower: 0, upper: 1 }, y: { lower: 0, upper: 1 } }, "min x", { need: "x * y + y >= 3" });

describe.each(setups)("with %s", (_, setup) => {
  test.each([
    ["optimal", boxed],
    ["infeasible", short],
  ])("no evaluation leaves the bounds, and each is counted: %s", async (status, model) => {
    const { problem, calls, outside } = watched(model);
    const result = await run(problem, setup);
    expect(result.status).toBe(status);
    expect(outside()).toEqual([]);
    if (setup.gradients) {
      // A point that is asked for again is answered from memory.
      expect(result.evaluations.functions).toBeGreaterThanOrEqual(calls.values.length);
      expect(calls.derivatives).toEqual([]);
    } else expect(result.evaluations).toEqual({ functions: calls.values.length, gradients: calls.derivatives.length });
  });

  test.each([
    ["optimal", valley],
    ["infeasible", apart],
  ])("the same input gives the same result, also side by side: %s", async (_, problem) => {
    const timeless = async () => ({ ...(await run(problem, setup)), seconds: 0 });
    const first = await timeless();
    expect(await Promise.all([timeless(), timeless()])).toEqual([first, first]);
  });

  test("an async model gives what the same plain one does", async () => {
    const { problem } = watched(valley);
    const evaluate = (x, rows) => sleep(0).then(() => problem.evaluate(x, rows));
    expect((await run({ ...problem, evaluate }, setup)).variables).toEqual((await run(problem, setup)).variables);
  });

  test("the problem and the start are left as they were", async () => {
    const start = { x: Float64Array.of(-5, 9, 0, 1), rowMarginals: Float64Array.of(1) };
    const before = structuredClone([boxed.variables, boxed.rows, start]);
    await run(boxed, { ...setup, start });
    expect([boxed.variables, boxed.rows, start]).toEqual(before);
  });

  test.each([
    ["optimal", valley],
    ["infeasible", apart],
  ])("observers hear the start and then each iteration: %s", async (_, problem) => {
    const events = [];
    const result = await run(problem, { ...setup, onIteration: (event) => events.push(event) });
    expect(events.map(({ iteration }) => iteration)).toEqual([...Array(result.iterations + 1).keys()]);
    expect(events[0].objective).toBe(problem.evaluate(problem.variables.start, new Float64Array(2)));
    events.slice(1).forEach((event, k) => {
      expect(event.seconds).toBeGreaterThanOrEqual(events[k].seconds);
      expect(event.stepBound).toBeGreaterThan(0);
    });
  });

  test("a saved optimum restarts at once", async () => {
    const saved = JSON.parse(JSON.stringify(await run(valley, setup)));
    const again = await run(valley, { ...setup, start: toWarmStart(valley, saved) });
    expect(again.status).toBe("optimal");
    expect(again.iterations).toBeLessThanOrEqual(saved.iterations / 4);
    expect(valuesOf(again)).toEqual(valuesOf(saved).map((value) => expect.closeTo(value, 5)));
  });

  test.each([
    ["min", 1],
    ["max", -1],
  ])("a marginal is d(objective)/d(limit) in the model's own sense: %s", async (sense, sign) => {
    const problem = problemOf(
      { a: { lower: 1 }, b: { upper: -2 }, c: {}, d: {}, e: {}, f: { lower: -9, upper: 9 } },
      `${sense} ${sign} * (a^2 + b^2 + c^2 + d^2 + e^2 + (f - 1)^2)`,
      { floor: "2 * c >= 6", ceiling: "d^3 + d <= -10", tie: "100 * e = 500", slack: "a + c <= 50" },
    );
    const result = await run(problem, setup);
    const expected = {
      "a.lower": 2,
      "b.upper": -4,
      "f.upper": 0,
      "floor.lower": 3,
      "ceiling.upper": -4 / 13,
      "tie.fixed": 0.1,
      "slack.upper": 0,
    };
    for (const [key, slope] of Object.entries(expected)) {
      const [name, side] = key.split(".");
      const quantity = result.variables[name] ?? result.constraints[name];
      expect(quantity.marginal, key).toBeCloseTo(sign * slope, 5);
      expect(quantity.binding, key).toBe(slope === 0 ? undefined : side);
      const raised = await run(adjust(problem, { [key]: (quantity[side] ?? quantity.lower) + 1e-3 }), setup);
      expect((raised.objective - result.objective) / 1e-3, key).toBeCloseTo(quantity.marginal, 2);
    }
  });
});
