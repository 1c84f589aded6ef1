import { differentiate } from "@stepbound/gradients";
import { highs } from "@stepbound/lp-highs";
import { math, type Problem } from "@stepbound/model";
import { pslp } from "@stepbound/strategy-pslp";
import { slqp } from "@stepbound/strategy-slqp";
import { describe, expect, test, vi } from "vitest";
import { type SearchEvent, search, startHandler } from "../src/index.js";
import { backwards } from "./executors.js";
import { build, pool, wells } from "./models.js";

vi.setConfig({ testTimeout: 60_000 });
const method = { lp: await highs(), strategy: slqp() };

const workerOf = (problem: ReturnType<typeof wells>) => ({
  task: { name: "start", url: import.meta.url, setup: () => startHandler(problem, method) },
  shared: null,
});

/** A bound on a maximum, with its margin for rounding. */
const justAbove = (exact: number) => expect.toSatisfy((bound) => bound >= exact && bound < exact + 1e-12);

describe("the best of several starts", () => {
  test("leaves the nearest well for the deepest, and counts the hits of each", async () => {
    expect((await search(wells(), method)).objective).toBeCloseTo(-5);
    const { objective, search: summary } = await search(wells(), { ...method, starts: 12 });
    expect(objective).toBeCloseTo(-32);
    expect(summary?.optima.map((each) => Math.round(each.objective))).toEqual([-32, -5]);
    expect(summary?.optima.reduce((total, { count }) => total + count, 0)).toBe(12);
  });

  test.each([slqp(), pslp()])("gives a pool to the better market, around $name", async (strategy) => {
    const found = await search(pool(), { ...method, strategy, starts: 8 });
    expect(found.status).toBe("optimal");
    expect(found.objective).toBeCloseTo(500, 3);
    expect(found.search?.bound).toBeGreaterThanOrEqual(found.objective);
  });

  test("stops once a plan meets the bound", async () => {
    const problem = build((model) => {
      const [x, y] = ["x", "y"].map((name) => model.variable(name, { lower: -1, upper: 2, start: -1 }));
      model.maximize(math`${x} * ${y}`);
    });
    const found = await search(problem, { ...method, starts: 1000 });
    expect([found.objective, found.search?.bound, found.search?.starts]).toEqual([4, justAbove(4), 2]);
    expect(found.message).toContain("none is better");
  });

  test("says so when the gap to the bound is open", async () => {
    const problem = build((model) => {
      const [x, y] = ["x", "y"].map((name) => model.variable(name, { lower: 0, upper: 2, start: 1 }));
      model.constraint("sum", math`${x} + ${y} == 2`);
      model.maximize(math`${x} * ${y}`);
    });
    const found = await search(problem, { ...method, starts: 2 });
    expect([found.status, found.objective, found.search?.bound]).toEqual(["optimal", expect.closeTo(1), justAbove(2)]);
    expect(found.message).toMatch(/not proved the best.* bound of 2\.$/);
  });

  test("counts every call of the model", async () => {
    const inner = pool(50);
    const calls = { functions: 0, gradients: 0 };
    const counted: typeof inner = {
      ...inner,
      evaluate(...given) {
        calls.functions++;
        return inner.evaluate(...given);
      },
      derivatives(...given) {
        calls.gradients++;
        return inner.derivatives(...given);
      },
    };
    expect((await search(counted, { ...method, starts: 4 })).evaluations).toEqual(calls);
  });

  test("finds a feasible region that the given start cannot reach", async () => {
    const problem = build((model) => {
      const x = model.variable("x", { lower: -3, upper: 3, start: 1 });
      model.constraint("deep", math`3 * ${x}^4 + 4 * ${x}^3 - 12 * ${x}^2 <= -31`);
      model.maximize(x);
    });
    expect(await search(problem, { ...method, starts: 8 })).toMatchObject({ status: "optimal", feasible: true });
  });

  test("names the conflict when every start is infeasible", async () => {
    const problem = build((model) => {
      const x = model.variable("x", { lower: 0, upper: 1 });
      model.constraint("far", math`${x}^2 >= 4`);
      model.minimize(x);
    });
    const found = await search(problem, { ...method, starts: 4 });
    expect(found.status).toBe("infeasible");
    expect(found.conflict?.map(({ name }) => name)).toContain("far");
  });

  test("never evaluates the model outside its bounds", async () => {
    const inner = wells();
    const seen: number[] = [];
    const evaluate: Problem["evaluate"] = (x, rows) => {
      seen.push(x[0]);
      return inner.evaluate(x, rows);
    };
    await search({ ...inner, evaluate }, { ...method, starts: 20 });
    expect(Math.max(...seen.map(Math.abs))).toBeLessThanOrEqual(3);
  });
});

describe("the same result", () => {
  const steady = ({ seconds, ...rest }: Awaited<ReturnType<typeof search>>) => rest;

  test.each([pool(), pool(50)])("comes whatever the order in which starts end", async (problem) => {
    const options = { ...method, starts: 10, seed: 7 };
    const elsewhere = await search(problem, { ...options, executor: backwards(), worker: workerOf(problem) });
    expect(steady(elsewhere)).toEqual(steady(await search(problem, options)));
  });

  test("does not come from another seed", async () => {
    const visits = async (seed: number) => {
      const seen: number[] = [];
      await search(wells(), { ...method, starts: 4, seed, onIteration: ({ objective }) => seen.push(objective) });
      return seen;
    };
    expect(await visits(1)).toEqual(await visits(1));
    expect(await visits(1)).not.toEqual(await visits(2));
  });
});

describe("an early end", () => {
  test("by the time limit gives the best verified optimum", async () => {
    const found = await search(wells(), { ...method, starts: 1e9, timeLimit: 2 });
    expect(found.status).toBe("optimal");
    expect(found.message).toContain("time limit");
    expect(found.search?.starts).toBeLessThan(1e9);
  });

  test("by the time limit does not wait for a simulator that hangs", async () => {
    const hanging = differentiate({ ...pool(50), derivatives: undefined, evaluate: () => new Promise(() => {}) });
    const found = await search(hanging, { ...method, starts: 3, timeLimit: 0.1 });
    expect([found.status, found.feasible]).toEqual(["time-limit", false]);
  });

  test("by an abort gives the best plan that progress has shown", async () => {
    const stop = new AbortController();
    const events: SearchEvent[] = [];
    const onProgress = (event: SearchEvent) => {
      events.push(event);
      if (event.done === 8) stop.abort();
    };
    const found = await search(wells(), { ...method, starts: 1000, signal: stop.signal, onProgress });
    expect([found.status, found.feasible, found.objective]).toEqual(["aborted", true, events.at(-1)?.best]);
    expect(events.filter(({ improved }) => improved).map(({ best = 0 }) => Math.round(best))).toEqual([-5, -32]);
  });

  test("of one worker costs only its start, and of all is a failure", async () => {
    const options = { ...method, starts: 6, worker: workerOf(wells()) };
    const one = await search(wells(), {
      ...options,
      executor: backwards((job) => (job as { index: number }).index === 2),
    });
    expect([one.status, one.search?.starts]).toEqual(["optimal", 5]);
    const all = await search(wells(), { ...options, executor: backwards(() => true) });
    expect([all.status, all.message]).toEqual(["failed", expect.stringContaining("out of memory")]);
  });
});

test.each([
  [{ starts: 0 }, "starts"],
  [{ starts: 2.5 }, "starts"],
  [{ seed: -1 }, "seed"],
  [{ timeLimit: Number.NaN }, "time limit"],
  [{ maxIterations: -1 }, "iteration limit"],
  [{ executor: backwards() }, "worker"],
  [{ start: { x: new Float64Array(3) } }, "another size"],
])("%o is bad input", async (options, cause) => {
  await expect(search(wells(), { ...method, ...options })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(cause),
  });
});
