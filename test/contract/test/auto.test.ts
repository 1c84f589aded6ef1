import { Model, math, solve, sum } from "@stepbound/solver";
import { describe, expect, test } from "vitest";
import { apart, lp, problemOf, run, valley } from "./harness.js";

const STEPS = 300;

/** Steers a damped cart to rest. Its first state is fixed by a row, and its cost is held by a variable: both are presolved. */
function cart({ finalSpeed = 0 } = {}) {
  const model = new Model("cart");
  const each = (name, options) => Array.from({ length: STEPS }, (_, k) => model.variable(`${name}${k}`, options));
  const [speed, force] = [each("speed"), each("force", { lower: -1, upper: 1 })];
  model.constraint("first", math`${speed[0]} == 2`);
  model.constraint("last", math`${speed.at(-1)} <= ${finalSpeed}`);
  for (let k = 1; k < STEPS; k++) {
    model.constraint(
      `motion${k}`,
      math`${speed[k]} == ${speed[k - 1]} + 0.01 * (${force[k]} - 0.1 * ${speed[k - 1]}^3)`,
    );
  }
  const cost = model.variable("cost");
  model.constraint("total", math`${cost} == ${sum(speed.map((v, k) => math`${v}^2 + 0.1 * ${force[k]}^2`))}`);
  model.minimize(cost);
  return model.compile();
}

async function traced(problem, options = {}) {
  const events = [];
  let lps = 0;
  const counting = {
    name: "counting",
    open() {
      lps++;
      return lp.open();
    },
  };
  const result = await solve(problem, { lp: counting, onIteration: (event) => events.push(event), ...options });
  return { result, events, lps, phases: new Set(events.map(({ phase }) => phase)) };
}

describe("a large cold start", () => {
  test("needs no LP, and has SLQP's answer, bounds and marginals", async () => {
    const { result, events, phases, lps } = await traced(cart());
    const plain = await traced(cart(), { method: "slqp" });
    expect([result.status, phases.has("barrier"), lps, plain.phases.has("barrier")]).toEqual([
      "optimal",
      true,
      0,
      false,
    ]);
    expect(events.map(({ iteration }) => iteration)).toEqual([...Array(result.iterations + 1).keys()]);
    expect(result.objective).toBeCloseTo(plain.result.objective, 6);
    expect(result.variables.force1).toMatchObject({ value: -1, binding: "lower" });
    for (const [name, { marginal }] of Object.entries(plain.result.constraints)) {
      expect(result.constraints[name].marginal, name).toBeCloseTo(marginal, 3);
    }
  });

  test("gives a result from which a warm start needs no barrier", async () => {
    const start = JSON.parse(JSON.stringify(await solve(cart())));
    const { result, phases } = await traced(cart({ finalSpeed: -0.05 }), { start });
    expect([result.status, phases.has("barrier")]).toEqual(["optimal", false]);
    expect(result.iterations).toBeLessThan(10);
  });

  test("keeps the iteration limit", async () => {
    expect(await solve(cart(), { maxIterations: 3 })).toMatchObject({
      status: "iteration-limit",
      iterations: 3,
      message: "The limit of 3 iterations was reached.",
    });
  });

  test("hears an abort, and keeps its point", async () => {
    const controller = new AbortController();
    const onIteration = ({ iteration }) => iteration === 2 && controller.abort();
    const result = await solve(cart(), { signal: controller.signal, onIteration });
    expect([result.status, result.iterations, Number.isFinite(result.objective)]).toEqual(["aborted", 2, true]);
  });

  test("that is infeasible is explained in the user's terms", async () => {
    const { status, conflict } = await solve(cart({ finalSpeed: -50 }));
    expect(status).toBe("infeasible");
    expect(conflict.map(({ name }) => name)).toContain("last");
  }, 60_000);
});

test("a small model stays with the LP", async () => {
  expect((await traced(valley)).phases.has("barrier")).toBe(false);
});

test.each([
  ["a valley", valley, "optimal"],
  ["a conflict", apart, "infeasible"],
  ["no end", problemOf({ x: { lower: 0 } }, "max x"), "unbounded"],
  ["a kink", problemOf({ x: { start: 4 } }, "min abs(x - 1) + x^2"), "optimal"],
  ["a logarithm of 0", problemOf({ x: {} }, "min x - log(x)"), "optimal"],
])("`barrier` begins so on %s, and core gives the status", async (_, problem, status) => {
  const { result, phases } = await traced(problem, { method: "barrier" });
  expect([result.status, phases.has("barrier")]).toEqual([status, true]);
});

test.each([
  ["a saddle", { x: { lower: -1, upper: 1 }, y: { lower: -1, upper: 1 } }, "min x * y", -1],
  ["an inflection", { x: { lower: -2, upper: 2 } }, "min x^3", -8],
  ["tiny units", { x: { lower: 0, upper: 9 } }, "min 1e-14 * ((x - 3)^2 - 5)", -5e-14],
])("`barrier` is not taken in by %s", async (_, variables, objective, best) => {
  const result = await solve(problemOf(variables, objective), { method: "barrier" });
  expect([result.status, result.objective / best]).toEqual(["optimal", expect.closeTo(1, 6)]);
});

/** A rocket climbs for a time of its choosing. Its first step cannot leave the ground, so the model has no interior. */
function climb(steps) {
  const model = new Model("climb");
  const each = (name, options) =>
    Array.from({ length: steps + 1 }, (_, t) => model.variable(`${name}${t}`, options(t)));
  const h = each("height", (t) => ({ lower: 1, upper: t ? Infinity : 1, start: 1 }));
  const v = each("speed", (t) => ({ lower: 0, upper: t ? Infinity : 0 }));
  const u = each("thrust", () => ({ lower: 0, upper: 3 }));
  const dt = model.variable("dt", { lower: 0, upper: 1 / steps });
  for (let t = 0; t < steps; t++) {
    model.constraint(`rise${t}`, math`${h[t + 1]} = ${h[t]} + ${dt} * ${v[t]}`);
    model.constraint(`gain${t}`, math`${v[t + 1]} = ${v[t]} + ${dt} * (${u[t]} - ${v[t]}^2 - 1 / ${h[t]}^2)`);
  }
  model.maximize(h[steps]);
  return model;
}

test.each([10, 15, 30, 45])("the barrier phase alone flies a rocket of %d steps at full thrust", async (steps) => {
  let [height, speed] = [1, 0];
  for (let t = 0; t < steps; t++) {
    [height, speed] = [height + speed / steps, speed + (3 - speed ** 2 - 1 / height ** 2) / steps];
  }
  const { result, phases } = await traced(climb(steps), { method: "barrier" });
  expect([result.status, result.objective, ...phases]).toEqual(["optimal", expect.closeTo(height, 8), "barrier"]);
});

test("a first phase's minimum is refined unless it is settled, and then only if it fails the KKT test", async () => {
  const problem = problemOf({ x: {} }, "min exp(x) - 2 * x");
  const iterationsFrom = async (error, isSettled) => {
    const handover = { x: Float64Array.of(Math.LN2 + error), rowMarginals: new Float64Array(0), isMinimum: true };
    const firstPhase = { name: "given", run: async () => ({ ...handover, isSettled }) };
    return (await run(problem, { firstPhase, optimalityTolerance: 1e-3 })).iterations;
  };
  expect(await iterationsFrom(2e-4, true)).toBe(0);
  expect(await iterationsFrom(2e-4, false)).toBeGreaterThan(0);
  expect(await iterationsFrom(1e-2, true)).toBeGreaterThan(0);
});
