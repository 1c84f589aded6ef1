import { setTimeout as sleep } from "node:timers/promises";
import { caseColumns, caseHandler, ownCases, runCases, sweep } from "@stepbound/cases";
import { threads } from "@stepbound/executor/threads";
import { Model, math, solve, sum } from "@stepbound/solver";
import { expect, test, vi } from "vitest";
import { chains } from "../src/chains.js";
import { inOrder } from "../src/in-order.js";
import { collect, stall } from "./models.js";

vi.setConfig({ testTimeout: 60_000 });

const problem = stall().compile();
const prices = sweep(problem, [{ name: "price", from: 2, to: 14, count: 7 }]);
const timeless = (rows) => JSON.stringify(rows.map(({ seconds, ...rest }) => rest));

test("objectives, changes and marginals are those worked out by hand", async () => {
  const rows = await collect(runCases(stall(), prices));
  expect(rows.map((row) => [row.case, row.status])).toEqual([...prices].map(({ name }) => [name, "optimal"]));
  for (const { set, objective, change, variables } of rows) {
    const x = Math.min(set.price / 2, 5);
    expect(objective).toBeCloseTo(set.price * x - x * x, 5);
    expect(change).toBeCloseTo(objective - 4, 5);
    expect(variables.x.marginal).toBeCloseTo(set.price - 2 * x, 4);
  }
});

test("the base's settings hold in every case that does not set them", async () => {
  const [row] = await collect(runCases(problem, ownCases(problem), { set: { price: 2, "x.upper": 3 } }));
  expect(row).toMatchObject({ case: "dear", objective: expect.closeTo(27, 5), change: expect.closeTo(26, 5) });
  await expect(runCases(problem, [], { set: { prize: 1 } }).next()).rejects.toThrow('did you mean "price"');
});

test("a case's bound wins over every setting of that bound in the base", async () => {
  const cases = [{ name: "wider", set: { "x.upper": 4 } }];
  const [row] = await collect(runCases(problem, cases, { set: { "x.upper": 3, "x.fixed": 1 } }));
  expect(row.variables.x).toMatchObject({ lower: 1, upper: 4, value: expect.closeTo(2, 5) });
});

test.each([
  ["expected a list of cases", undefined],
  ["expected a list of cases", { dear: { price: 12 } }],
  [
    "case 2 needs a name and a set",
    [
      { name: "a", set: {} },
      { name: "b", price: 12 },
    ],
  ],
  ["case 1 needs a name and a set", [{ set: { price: 12 } }]],
  ["case is an option of solve", [], { case: "dear" }],
])("refuses: %s", async (message, cases, options) => {
  await expect(collect(runCases(problem, cases, options))).rejects.toThrow(message);
});

/** Long enough for cases to start from their neighbours. */
const finePrices = sweep(problem, [{ name: "price", from: 2, to: 14, count: 200 }]);

test("results do not depend on the executor", async () => {
  const expected = await collect(runCases(problem, finePrices));
  expect(timeless(await collect(runCases(problem, finePrices, { executor: threads(2) })))).toBe(timeless(expected));
});

test("a case follows the one before it only where that is nearer than the base", () => {
  const sets = [
    { price: 6 },
    { price: 7 },
    { price: 8 },
    { price: 9 },
    { price: 4.5 },
    { "x.upper": 1 },
    { "x.upper": 2 },
    { "x.upper": Infinity },
  ];
  const found = [
    ...chains(
      problem,
      sets.map((set, name) => ({ name, set })),
      3,
    ),
  ];
  expect(found.map((chain) => chain.map(({ name }) => name))).toEqual([[0, 1, 2], [3], [4], [5, 6], [7]]);
});

test("in a long sweep, most cases start from their neighbour", async () => {
  const starts = [];
  const setup = () => {
    const handler = caseHandler(problem, {});
    return (job, ...rest) => {
      if (job.start) starts.push(Math.abs(job.start.x[0] - Math.min(job.set.price / 2, 5)));
      return handler(job, ...rest);
    };
  };
  await collect(runCases(problem, finePrices, { worker: { task: { name: "spy", url: "", setup }, shared: null } }));
  expect(starts.filter((gap) => gap < 0.04).length).toBeGreaterThan(130);
});

/** Two valleys, near −1 and 1. The model's own start leads to the right one. */
function valleys() {
  const model = new Model("valleys");
  const x = model.variable("x", { lower: -2, upper: 2, start: 0.9 });
  model.minimize(math`(${x}^2 - 1)^2 + ${model.parameter("tilt", 0)} * ${x}`);
  return model;
}

test("a case starts from the base, unless the run is cold or the case sets a start", async () => {
  const start = await solve(valleys(), { set: { "x.start": -0.9 } });
  const cases = [
    { name: "tilted", set: { tilt: 0.01 } },
    { name: "placed", set: { "x.start": 0.9 } },
  ];
  const sides = async (options) =>
    (await collect(runCases(valleys(), cases, options))).map(({ variables }) => Math.round(variables.x.value));
  expect(await sides({ start })).toEqual([-1, 1]);
  expect(await sides({ start, cold: true })).toEqual([1, 1]);
});

test("a warm start that fails is retried cold, and both attempts are counted", async () => {
  const job = { set: { "x.start": 1 }, start: { x: Float64Array.of(-1.7) } };
  const handler = caseHandler(valleys().compile(), { maxIterations: 1 });
  const result = await handler(job, new AbortController().signal, () => {});
  expect(result).toMatchObject({ status: "optimal" });
  expect(result.x[0]).toBeCloseTo(1, 6);
  expect(result.iterations).toBeGreaterThanOrEqual(1);
});

test("a case with impossible settings costs only its own row, which shows no numbers", async () => {
  const cases = [
    { name: "crossed", set: { "x.lower": 6 } },
    { name: "infeasible", set: { "cost.upper": -1 } },
    { name: "fine", set: { price: undefined } },
  ];
  const rows = await collect(runCases(problem, cases));
  expect(rows.map(({ status }) => status)).toEqual(["failed", "infeasible", "optimal"]);
  expect(rows[0].message).toMatch(/lower bound 6 is above its upper bound 5/);
  const numbers = caseColumns(problem, []).filter(({ heading }) => !["case", "status", "message"].includes(heading));
  expect(rows.map((row) => numbers.filter(({ cell }) => cell(row) !== undefined).length)).toEqual([0, 0, 7]);
});

/** Answers jobs with `caseHandler`, and keeps them. */
function watchedWorker(model) {
  const jobs = [];
  const handle = caseHandler(model, {});
  const setup =
    () =>
    (job, ...rest) => {
      jobs.push(job);
      return handle(job, ...rest);
    };
  return { jobs, worker: { task: { name: "watched", url: import.meta.url, setup }, shared: null } };
}

test("a conflict of linear limits is not solved again from the model's own start", async () => {
  const model = new Model("pair");
  const [x, y] = ["x", "y"].map((name) => model.variable(name, { lower: 0, upper: 1 }));
  model.constraint("total", math`${x} + ${y} >= 1`);
  model.minimize(math`${x}^2 + ${y}^2`);
  const set = { "total.lower": 3 };
  const [row] = await collect(runCases(model, [{ name: "too much", set }]));
  const warm = await solve(model, { set, start: await solve(model), explain: false });
  expect([row.status, row.evaluations]).toEqual(["infeasible", warm.evaluations]);
});

test("a large base that has no basis is solved once more, from its own optimum", async () => {
  const model = new Model("chain");
  const x = model.variables("x", 250, { lower: 0, upper: 9 });
  model.constraints("apart", 249, (k) => math`${x[k]} + ${x[k + 1]} >= 1`);
  model.minimize(sum(x.map((each) => math`(${each} - 0.2)^2`)));
  const compiled = model.compile();
  const { jobs, worker } = watchedWorker(compiled);
  const set = { "x[0].lower": 2 };
  const [row] = await collect(runCases(compiled, [{ name: "more", set }], { worker }));
  expect(row.status).toBe("optimal");
  expect(jobs.map((job) => [job.set, job.start !== undefined])).toEqual([
    [{}, false],
    [{}, true],
    [set, true],
  ]);
});

test("after an abort, the store lets a second run do only the rest", async () => {
  const store = new Map();
  const stop = new AbortController();
  let finished = 0;
  const onCase = () => ++finished === 50 && stop.abort();
  const some = await collect(runCases(problem, finePrices, { store, signal: stop.signal, onCase }));
  expect(some.length).toBeGreaterThanOrEqual(50);
  expect(some.length).toBeLessThan(200);

  const stored = [];
  const all = await collect(runCases(problem, finePrices, { store, onCase: (was) => stored.push(was) }));
  expect(stored.filter(Boolean)).toHaveLength(some.length);
  expect(timeless(all)).toBe(timeless(await collect(runCases(problem, finePrices))));
});

function simulated(data) {
  const model = new Model("simulated");
  const x = model.variable("x", { lower: 0, upper: 9, start: 1 });
  const run = ({ x }) => ({ miss: (x - data.target) ** 2 + data.target });
  model.minimize(model.simulator("unit", { inputs: { x }, outputs: ["miss"], run }).miss);
  return model;
}

test("a simulator whose data changed is not answered from the store", async () => {
  const [data, store, cases] = [{ target: 3 }, new Map(), [{ name: "capped", set: { "x.upper": 2 } }]];
  expect((await collect(runCases(simulated(data), cases, { store })))[0].objective).toBeCloseTo(4, 5);
  data.target = 4;
  expect((await collect(runCases(simulated(data), cases, { store })))[0].objective).toBeCloseTo(8, 5);
});

test("a model with functions is not sent to threads", async () => {
  await expect(runCases(simulated({ target: 3 }), [], { executor: threads(1) }).next()).rejects.toThrow(
    "JavaScript functions cannot be sent",
  );
});

test("work goes on past a slow item, but only so far", async () => {
  let started = 0;
  let startedMeanwhile = 0;
  const work = async (item) => {
    started++;
    if (item === 0) await sleep(50).then(() => (startedMeanwhile = started));
    return item;
  };
  const items = Array.from({ length: 100 }, (_, k) => k);
  expect(await collect(inOrder(items, work, { running: 2, held: 10 }))).toEqual(items);
  expect(startedMeanwhile).toBe(12);
});

test("an unbounded case has no objective, change or values in its row", async () => {
  const model = new Model();
  model.maximize(model.variable("x", { lower: 0, upper: 1 }));
  const cases = [{ name: "open", set: { "x.upper": Infinity } }];
  const [row] = await collect(runCases(model, cases));
  const filled = caseColumns(model.compile(), cases).filter(({ cell }) => cell(row) !== undefined);
  expect(row.status).toBe("unbounded");
  expect(filled.map(({ heading }) => heading)).toEqual(["case", "status", "message", "x.upper"]);
});
