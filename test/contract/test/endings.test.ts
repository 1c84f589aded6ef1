import { InputError } from "@stepbound/model";
import { describe, expect, test } from "vitest";
import { apart, problemOf, run, setups, sleep, valley, valuesOf, watched } from "./harness.js";

function recording() {
  const events = [];
  return { events, onIteration: (event) => events.push(event) };
}

function expectBestSeen(result, events) {
  const best = Math.min(...events.filter((event) => event.infeasibility === 0).map((event) => event.objective));
  const [x, y] = valuesOf(result);
  expect(result.feasible).toBe(true);
  expect(result.objective).toBeLessThanOrEqual(best);
  expect(result.objective).toBeCloseTo(100 * (y - x ** 2) ** 2 + (1 - x) ** 2, 10);
}

/** The valley as an async simulator that never answers again after `answers` calls. */
function hangingAfter(answers, onHang = () => {}) {
  const { problem, calls } = watched(valley);
  return {
    ...problem,
    async evaluate(x, rows) {
      if (calls.values.length < answers) return problem.evaluate(x, rows);
      onHang();
      return new Promise(() => {});
    },
  };
}

describe.each(setups)("with %s", (_, setup) => {
  test("optimal", async () => {
    const result = await run(valley, setup);
    expect(result).toMatchObject({ status: "optimal", feasible: true, infeasibility: 0 });
    expect(result.optimality).toBeLessThanOrEqual(1e-5);
    expect(valuesOf(result)).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  });

  test("infeasible, at a point of least violation", async () => {
    const result = await run(apart, setup);
    expect(result).toMatchObject({ status: "infeasible", feasible: false });
    const [x, y] = valuesOf(result);
    expect(x).toBeCloseTo(y, 2);
    expect(result.constraints.line.value).toBeCloseTo(x + y, 10);
  });

  test.each([
    ["linear", problemOf({ x: { lower: 0 }, on: { lower: 0, upper: 1 } }, "max x + on", { needs: "x >= on" })],
    ["curved", problemOf({ x: { start: 1 }, y: { start: 1 } }, "min -x^2 - y", { above: "x - y >= 0" })],
    ["without rows", problemOf({ x: {} }, "min 3 * x")],
  ])("unbounded: %s", async (_, problem) => {
    const result = await run(problem, setup);
    expect(result).toMatchObject({ status: "unbounded", feasible: true });
    expect(Math.abs(result.objective)).toBeGreaterThan(1e15);
  });

  test("a far optimum is not taken for unbounded", async () => {
    const result = await run(
      problemOf({ x: { lower: 0 }, y: { lower: 0 } }, "max x + y", { cap: "x + 2 * y <= 1e12" }),
      setup,
    );
    expect(result.status).toBe("optimal");
    expect(result.objective / 1e12).toBeCloseTo(1, 8);
  });

  test.each([0, 1, 7])("iteration-limit after %i, with the best point", async (maxIterations) => {
    const { events, onIteration } = recording();
    const result = await run(valley, { ...setup, maxIterations, onIteration });
    expect(result).toMatchObject({ status: "iteration-limit", iterations: maxIterations });
    expectBestSeen(result, events);
  });

  test("a limit before any feasible point says so", async () => {
    expect(await run(apart, { ...setup, maxIterations: 1 })).toMatchObject({
      status: "iteration-limit",
      feasible: false,
    });
  });

  test("time-limit, with the best point", async () => {
    const { events, onIteration } = recording();
    const result = await run(hangingAfter(25), { ...setup, timeLimit: 1, onIteration });
    expect(result.status).toBe("time-limit");
    expect(result.seconds).toBeGreaterThan(0.99);
    expectBestSeen(result, events);
  });

  test("a time limit of 0 gives the start", async () => {
    const result = await run(valley, { ...setup, timeLimit: 0 });
    expect(result).toMatchObject({ status: "time-limit", iterations: 0 });
    expect(valuesOf(result)).toEqual([-1.2, 1]);
  });

  test("aborted by an observer, with the best point", async () => {
    const stop = new AbortController();
    const events = [];
    const onIteration = (event) => events.push(event) === 6 && stop.abort();
    const result = await run(valley, { ...setup, signal: stop.signal, onIteration });
    expect(result).toMatchObject({ status: "aborted", iterations: 5 });
    expectBestSeen(result, events);
  });

  test("aborted before the start", async () => {
    expect(await run(valley, { ...setup, signal: AbortSignal.abort() })).toMatchObject({
      status: "aborted",
      iterations: 0,
    });
  });

  test("aborted while a simulator is busy", async () => {
    const stop = new AbortController();
    const { events, onIteration } = recording();
    const problem = hangingAfter(25, () => sleep(5).then(() => stop.abort()));
    const result = await run(problem, { ...setup, signal: stop.signal, onIteration });
    expect(result.status).toBe("aborted");
    expectBestSeen(result, events);
  });

  test("aborted by a simulator that then never answers", async () => {
    const stop = new AbortController();
    const result = await run(
      hangingAfter(25, () => stop.abort()),
      { ...setup, signal: stop.signal, timeLimit: 3 },
    );
    expect(result.status).toBe("aborted");
  });

  test("stalled on a kink, which is still the best point", async () => {
    const result = await run(problemOf({ x: { start: 3 } }, "min max(x - 0.7, 2 * (0.7 - x))"), {
      ...setup,
      gradients: "auto",
    });
    expect(result).toMatchObject({ status: "stalled", feasible: true });
    expect(result.variables.x.value).toBeCloseTo(0.7, 6);
  });

  test("failed, naming the row that is nowhere defined", async () => {
    const result = await run(problemOf({ x: {} }, "min x", { root: "sqrt(-1 - x^2) <= 1" }), setup);
    expect(result).toMatchObject({ status: "failed", feasible: false, objective: Number.NaN });
    expect(result.message).toContain('"root"');
  });
});

test("a timer can abort a solve that never waits", async () => {
  const { problem } = watched(valley);
  const stop = new AbortController();
  const evaluate = (x, rows) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    return problem.evaluate(x, rows);
  };
  setTimeout(() => stop.abort());
  expect((await run({ ...problem, evaluate }, { signal: stop.signal })).status).toBe("aborted");
});

test.each([
  [{ timeLimit: -1 }, /time limit/],
  [{ maxIterations: Number.NaN }, /iteration limit/],
  [{ start: { x: Float64Array.of(1) } }, /another size/],
  [{ start: { x: Float64Array.of(1, Number.NaN) } }, /"y"/],
])("bad options are refused: %o", async (options, message) => {
  const error = await run(valley, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
