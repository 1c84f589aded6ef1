import { adjust, Model, math } from "@stepbound/model";
import { describe, expect, test } from "vitest";
import { differentiate } from "../src/index.js";
import { byHand } from "./by-hand.js";
import { gap, slopes } from "./slopes.js";

const distinct = (calls) => new Set(calls.map(String)).size;

describe.each([
  ["forward", 1, 1e-6],
  ["central", 2, 1e-9],
])("%s differences", (gradients, probes, accuracy) => {
  test("a tridiagonal system takes three groups", async () => {
    const start = Array.from({ length: 30 }, (_, j) => 1 + j / 10);
    const rows = start.slice(2).map((_, i) => [i, i + 1, i + 2]);
    const f = (x) => [...rows.map(([a, b, c]) => x[a] * x[b] + Math.sin(x[c])), x[0] ** 2];
    const { problem, calls } = byHand(f, { start, rows, objectiveColumns: Int32Array.of(0) });
    const differenced = differentiate(problem, { gradients });
    differenced.evaluate(Float64Array.from(start), new Float64Array(rows.length));
    const exact = rows.map(([a, b, c]) =>
      start.map((x, j) => ({ [a]: start[b], [b]: start[a], [c]: Math.cos(x) })[j] ?? 0),
    );
    expect(gap(await slopes(differenced, start), [...exact, start.map((_, j) => (j === 0 ? 2 : 0))])).toBeLessThan(
      accuracy,
    );
    expect(calls.length).toBe(1 + 3 * probes);
    expect(differenced.differenceEvaluations()).toBe(3 * probes);
    await slopes(differenced, start);
    expect(calls.length).toBe(1 + 3 * probes);
  });

  test("probes stay inside the bounds, however narrow", async () => {
    const bounds = { start: [0, 1, 1, 2], lower: [0, 0, 1 - 1e-9, 2], upper: [1, 1, 1 + 1e-9, 2] };
    const { problem, calls } = byHand((x) => [x.reduce((total, value) => total + Math.exp(value), 0)], bounds);
    const [found] = await slopes(differentiate(problem, { gradients }), bounds.start);
    expect(gap(found.slice(0, 2), [1, Math.E])).toBeLessThan(accuracy);
    expect(found[2]).toBeCloseTo(Math.E, 4);
    expect(found[3]).toBe(0);
    expect(calls.every((x) => x.every((value, j) => value >= bounds.lower[j] && value <= bounds.upper[j]))).toBe(true);
  });

  test.each([1e-9, 1e-3, 1e9])("steps suit a variable of size %d", async (size) => {
    const { problem } = byHand(([x]) => [Math.exp(x / size)], { start: [size] });
    const [[slope]] = await slopes(differentiate(problem, { gradients }), [size]);
    expect(Math.abs((slope * size) / Math.E - 1)).toBeLessThan(accuracy);
  });

  test("a tiny start is not taken for a tiny unit", async () => {
    const { problem } = byHand(([x]) => [(x - 3) ** 2], { start: [1e-12] });
    expect((await slopes(differentiate(problem, { gradients }), [1e-12]))[0][0]).toBeCloseTo(-6, 3);
  });

  test.each([
    ["NaN", () => [Number.NaN, Number.NaN, 0]],
    ["a throw", () => JSON.parse("{")],
    ["a rejection", () => Promise.reject(new Error("no convergence"))],
  ])("%s on one side sends the probes to the other", async (_, undefinedThere) => {
    const f = ([x, y]) => (x > 1 || y < 2 ? undefinedThere() : [x ** 3, y ** 2, 0]);
    const { problem, calls } = byHand(f, { start: [1, 2], rows: [[0], [1]], objectiveColumns: Int32Array.of() });
    expect(gap(await slopes(differentiate(problem, { gradients }), [1, 2]), [3, 0, 0, 4, 0, 0])).toBeLessThan(accuracy);
    expect(distinct(calls)).toBe(calls.length);
  });

  test("a point with nothing defined around it has no slope", async () => {
    const { problem } = byHand(([x]) => [x === 1 ? 0 : Number.NaN], { start: [1] });
    expect(await slopes(differentiate(problem, { gradients }), [1])).toEqual([[Number.NaN]]);
  });

  test("linear variables stop being probed", async () => {
    const { problem, calls } = byHand(([x, y]) => [x ** 2 + 5 * y], { start: [1, 1], linear: [0, 1] });
    const differenced = differentiate(problem, { gradients });
    for (const x of [1, 2]) await slopes(differenced, [x, x]);
    calls.length = 0;
    expect(gap(await slopes(differenced, [3, 3]), [6, 5])).toBeLessThan(accuracy);
    expect(calls.length).toBe(1 + probes);
  });

  test("use values alone, even where there are expressions", async () => {
    const model = new Model();
    model.minimize(math`floor(${model.variable("x", { start: 1 })} * 2^40) / 2^40`);
    const differenced = differentiate(model.compile(), { gradients });
    expect((await slopes(differenced, [1]))[0][0]).toBeCloseTo(1, 3);
    expect(differenced.hessian).toBeUndefined();
  });
});

describe("an async model", () => {
  function slowModel() {
    const load = { now: 0, most: 0 };
    const f = async (x) => {
      load.most = Math.max(load.most, ++load.now);
      await new Promise((resolve) => setTimeout(resolve, load.now % 3));
      load.now--;
      return [x.reduce((total, value) => total + value ** 2, 0)];
    };
    return { load, ...byHand(f, { start: [1, 2, 3, 4, 5] }) };
  }

  test.each([1, 3, 10])("is called %d at a time", async (concurrency) => {
    const { problem, load } = slowModel();
    expect(gap(await slopes(differentiate(problem, { concurrency }), [1, 2, 3, 4, 5]), [2, 4, 6, 8, 10])).toBeLessThan(
      1e-8,
    );
    expect(load.most).toBe(concurrency);
  });

  test("gets no more calls once the checkpoint throws", async () => {
    const { problem, calls } = slowModel();
    const checkpoint = () => {
      if (calls.length >= 6) throw new Error("out of time");
    };
    const { derivatives } = differentiate(problem);
    await expect(
      derivatives(problem.variables.start, new Float64Array(5), new Float64Array(0), checkpoint),
    ).rejects.toThrow("out of time");
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(calls.length).toBe(6);
  });
});

test("differences follow bounds that were changed afterwards", async () => {
  const { problem, calls } = byHand(([x]) => [x ** 2], { start: [1] });
  await slopes(differentiate(adjust(differentiate(problem), { "x0.upper": 1 })), [1]);
  expect(Math.max(...calls.flat())).toBe(1);
});

test("the user's derivatives are used when there are any", async () => {
  const { problem } = byHand(([x]) => [x], { start: [1], derivatives: (_, gradient) => void gradient.fill(42) });
  expect(await slopes(differentiate(problem, { gradients: "analytic" }), [1])).toEqual([[42]]);
  expect((await slopes(differentiate(problem, { gradients: "forward" }), [1]))[0][0]).toBeCloseTo(1);
});

test.each([
  [{ gradients: "analytic" }, /problem "by hand" has no derivatives/],
  [{ gradients: "backward" }, /must be one of auto, analytic, forward, central/],
  [{ concurrency: 0 }, /concurrency must be a whole number/],
])("refuses %o", (options, message) => {
  expect(() => differentiate(byHand(() => [0], { start: [1] }).problem, options)).toThrow(message);
});

test("after a reset, slopes and counts do not depend on the points that came before", () => {
  const model = new Model("wells");
  const x = model.variable("x", { lower: -3, upper: 3, start: 1 });
  const y = model.variable("y");
  model.minimize(math`3 * ${x}^4 + 4 * ${x}^3 - 12 * ${x}^2 + 0.1 * ${y}`);
  const after = (earlier, isReset) => {
    const problem = differentiate(model.compile(), { gradients: "central" });
    const gradient = new Float64Array(2);
    for (const point of earlier) problem.derivatives(Float64Array.from(point), gradient, new Float64Array(0));
    if (isReset) problem.resetDifferences();
    const before = problem.differenceEvaluations();
    problem.derivatives(Float64Array.of(-1.8, 7), gradient, new Float64Array(0));
    return [...gradient, problem.differenceEvaluations() - before];
  };
  const earlier = [1, 2].map((level) => [1, level]);
  expect(after(earlier, false)).not.toEqual(after([], false));
  expect(after(earlier, true)).toEqual(after([], false));
});
