import { alkylation } from "@stepbound/alkylation";
import { compileBlend } from "@stepbound/blending";
import { adjust, Model, math } from "@stepbound/model";
import { solve } from "@stepbound/solver";
import { slqp } from "@stepbound/strategy-slqp";
import { describe, expect, test } from "vitest";
import { apart, backends, lp, problemOf, run, setups, watched } from "./harness.js";

const movesOf = ({ conflict }, field = "move") =>
  Object.fromEntries(conflict.map((limit) => [`${limit.name}.${limit.side}`, limit[field]]));
const near = (moves, digits = 4) =>
  Object.fromEntries(Object.entries(moves).map(([name, move]) => [name, move && expect.closeTo(move, digits)]));

/** Each move makes the model feasible, and nine tenths of it does not. */
async function expectLeastMoves(problem, result, options) {
  expect(result.status).toBe("infeasible");
  const measured = result.conflict.filter(({ move }) => move !== undefined);
  expect(measured.length).toBeGreaterThan(0);
  for (const { kind, name, side, limit, move } of measured) {
    const { binding } = (kind === "variable" ? result.variables : result.constraints)[name];
    const key = `${name}.${binding === "fixed" ? "fixed" : side}`;
    const moved = (share) => run(adjust(problem, { [key]: limit + share * move }), { ...options, explain: false });
    expect((await moved(1)).feasible, key).toBe(true);
    expect((await moved(0.9)).feasible, key).toBe(false);
  }
}

const supply = problemOf(
  { a: { lower: 0, upper: 30 }, b: { lower: 0, upper: 40 }, c: { lower: 0, upper: 5 } },
  "min a + 2 * b - c",
  { demand: "a + 2 * b >= 130", budget: "a + b + c <= 500" },
);

describe.each(setups)("with %s", (_, setup) => {
  test("a linear conflict names its limits alone, the smallest share first", async () => {
    const result = await run(supply, setup);
    expect(result.conflict).toEqual([
      { kind: "constraint", name: "demand", side: "lower", limit: 130, move: -20 },
      { kind: "variable", name: "b", side: "upper", limit: 40, move: 10 },
      { kind: "variable", name: "a", side: "upper", limit: 30, move: 20 },
    ]);
    await expectLeastMoves(supply, result, setup);
  });

  test("moves are those of the curved model, not of its tangent", async () => {
    const result = await run(apart, setup);
    expect(movesOf(result)).toEqual(near({ "disc.upper": 3.5, "line.lower": Math.SQRT2 - 3 }));
    await expectLeastMoves(apart, result, setup);
  });

  test("a conflict of equations alone names them", async () => {
    const problem = problemOf({ x: {}, y: {}, z: {} }, "min z^2", {
      one: "x + y = 1",
      two: "2 * x + 2 * y = 5",
      aside: "z + x = 4",
    });
    const result = await run(problem, setup);
    expect(movesOf(result)).toEqual(near({ "one.upper": 1.5, "two.lower": -3 }, 8));
    await expectLeastMoves(problem, result, setup);
  });

  test("balances that carry a conflict are left out, and a demand is not", async () => {
    const stages = [1, 2, 3, 4, 5, 6, 7, 8];
    const problem = problemOf(
      { f0: { lower: 0, upper: 100 }, ...Object.fromEntries(stages.map((k) => [`f${k}`, { lower: 0 }])) },
      "min f0",
      { ...Object.fromEntries(stages.map((k) => [`stage${k}`, `f${k} = 0.5 * f${k - 1}`])), demand: "f8 = 1" },
    );
    expect(movesOf(await run(problem, setup))).toEqual(near({ "f0.upper": 156, "demand.lower": 100 / 256 - 1 }));
  });

  test("of two separate conflicts one is named, with moves that claim to end only that one", async () => {
    const problem = problemOf({ x: { upper: 10 }, y: { upper: 10 } }, "max x + y", { a: "2 * x >= 22", b: "y >= 50" });
    const result = await run(problem, setup);
    expect(movesOf(result, "partialMove")).toEqual(near({ "a.lower": -2, "x.upper": 1 }));
    expect(result.conflict.filter((limit) => "move" in limit)).toEqual([]);
  });

  test("a limit whose move would only meet another has none", async () => {
    const problem = problemOf({ x: { upper: 1 } }, "min x", { need: "x >= 5", cap: "2 * x <= 6" });
    const result = await run(problem, setup);
    expect(result.conflict).toHaveLength(2);
    expect(result.conflict[0]).toMatchObject({ name: "need", move: -4 });
    expect(result.conflict[1]).not.toHaveProperty("move");
  });

  test("user's code is not called beyond a bound to measure its move", async () => {
    const { problem, outside } = watched(
      problemOf({ x: { lower: 0, upper: 2, start: 1 }, bought: { lower: 0, upper: 1 } }, "min x", {
        need: "x^2 + bought >= 9",
      }),
    );
    const result = await run(problem, setup);
    expect(movesOf(result)).toEqual(near({ "need.lower": -4, "bought.upper": 4, "x.upper": undefined }));
    expect(outside()).toEqual([]);
  });
});

describe.each(backends)("with %s", (_, setup) => {
  test("the bound of a curved variable is measured in a model of formulas", async () => {
    const problem = problemOf({ x: { lower: 1, upper: 2 }, y: { lower: 1, upper: 3 } }, "min x", {
      area: "x^2 * y >= 48",
    });
    const result = await run(problem, setup);
    expect(movesOf(result)).toEqual(near({ "area.lower": -36, "x.upper": 2, "y.upper": 9 }));
    await expectLeastMoves(problem, result, setup);
  });

  test("a simulator is measured through its rows, and stays inside its bounds", async () => {
    const model = new Model("reactor");
    const hours = model.variable("hours", { lower: 0.1, upper: 2, start: 1 });
    const feed = model.variable("feed", { lower: 0, upper: 100, start: 50 });
    const asked = [];
    const { conversion } = model.simulator("reactor", {
      inputs: { hours },
      outputs: ["conversion"],
      async run({ hours }) {
        asked.push(hours);
        return { conversion: 1 - Math.exp(-hours) };
      },
    });
    model.constraint("output", math`${feed} * ${conversion} >= 95`);
    model.minimize(hours);
    const problem = model.compile();
    const result = await run(problem, setup);
    const best = 1 - Math.exp(-2);
    expect(movesOf(result)).toEqual(
      near({ "output.lower": 100 * best - 95, "feed.upper": 95 / best - 100, "hours.upper": undefined }),
    );
    expect(Math.max(...asked)).toBe(2);
    await expectLeastMoves(problem, result, setup);
  });
});

test("the alkylation plant's conflict is short, and its moves are the least that work", async () => {
  const plant = adjust(alkylation().compile(), { "F1.upper": 2100, "F14.upper": 500 });
  const result = await run(plant);
  expect(result.conflict.length).toBeLessThanOrEqual(12);
  expect(result.conflict.slice(0, 4).map(({ name }) => name)).toEqual(expect.arrayContaining(["octane", "F1", "F14"]));
  await expectLeastMoves(plant, { ...result, conflict: result.conflict.slice(0, 4) });
});

test("a pooled blend's moves are the least that work, in the planner's units", async () => {
  const blend = compileBlend({
    components: [
      { name: "naphtha", cost: 70, qualities: { octane: 70 } },
      { name: "reformate", cost: 100, max: 280, qualities: { octane: 100 } },
    ],
    pools: [{ name: "tank" }],
    products: [{ name: "regular", price: 98, min: 500, max: 1000, specifications: { octane: { min: 91 } } }],
    routes: [
      { from: "naphtha", to: "tank" },
      { from: "reformate", to: "tank" },
      { from: "tank", to: "regular" },
    ],
  });
  const { conflict } = await blend.explain(await solve(blend.problem, { starts: 4 }), solve);
  expect(conflict.map(({ name }) => name).sort()).toEqual(["reformate.max", "regular.min", "regular.octane.min"]);
  for (const { name, limit, move } of conflict) {
    const moved = (share) => solve(blend.problem, { starts: 4, set: { [name]: limit + share * move }, explain: false });
    expect((await moved(1)).feasible, name).toBe(true);
    expect((await moved(0.9)).feasible, name).toBe(false);
  }
});

test("many separate conflicts are narrowed to one", async () => {
  const units = Array.from({ length: 200 }, (_, k) => k);
  const problem = problemOf(
    Object.fromEntries(units.map((k) => [`x${k}`, { upper: 1 }])),
    "min x0^2",
    Object.fromEntries(units.map((k) => [`need${k}`, `2 * x${k} >= ${3 + k}`])),
  );
  expect((await run(problem)).conflict.map(({ name }) => name)).toEqual(["need0", "x0"]);
});

test("without `explain` the limits are named, and no move is claimed or paid for", async () => {
  const [brief, full] = [await run(apart, { explain: false }), await run(apart)];
  expect(movesOf(brief)).toStrictEqual({ "disc.upper": undefined, "line.lower": undefined });
  expect(brief.evaluations.functions).toBeLessThan(full.evaluations.functions);
  expect(brief.variables).toEqual(full.variables);
});

test("an abort during the explanation leaves the verdict, and stops the work", async () => {
  const { evaluations } = await run(watched(apart).problem, { explain: false });
  const { problem, calls } = watched(apart);
  const stop = new AbortController();
  const evaluate = (x, rows) => {
    if (calls.values.length === evaluations.functions) stop.abort();
    return problem.evaluate(x, rows);
  };
  const result = await run({ ...problem, evaluate }, { signal: stop.signal });
  expect(result.status).toBe("infeasible");
  expect(movesOf(result)).toStrictEqual({ "disc.upper": undefined, "line.lower": undefined });
  expect(calls.values.length).toBeLessThanOrEqual(evaluations.functions + 2);
});

test("a feasible point that the explanation comes upon is solved from", async () => {
  // The gate has a hump at 0 that holds every start near 0 back, and is open from 40 on.
  const problem = problemOf({ x: { lower: 0, start: 0.5 } }, "min (x - 50)^2 * 1e-9", {
    gate: "min(1 + x^2, 40 - x) <= 0",
    far: "x >= 0.25",
  });

  const hopping = {
    name: "hopping",
    // Only without `far` does it leap the hump.
    start(context) {
      const stepper = slqp().start(context);
      if (context.problem.rows.lower[1] > -Infinity) return stepper;
      return {
        propose: (at) => ({
          step: Float64Array.of((45 - at.x[0]) / at.scale.variables[0]),
          multipliers: [],
          stepBound: 1,
        }),
        judge: () => true,
      };
    },
  };
  expect((await run(problem, { strategy: hopping, explain: false })).status).toBe("infeasible");
  const result = await run(problem, { strategy: hopping });
  expect(result).toMatchObject({ status: "optimal", feasible: true });
  expect(result).not.toHaveProperty("conflict");
  expect(result.variables.x.value).toBeCloseTo(50, 3);
});

test("several starts explain their answer once", async () => {
  const effort = async (options) => (await solve(apart, { lp, ...options })).evaluations.functions;
  const alone = await effort({});
  expect(await effort({ starts: 6 })).toBeLessThanOrEqual((await effort({ starts: 6, explain: false })) + 1.5 * alone);
  expect(movesOf(await solve(apart, { lp, starts: 6 }))).toEqual(
    near({ "disc.upper": 3.5, "line.lower": Math.SQRT2 - 3 }),
  );
});

test("a move of the continuous model is not claimed to be enough for whole values", async () => {
  const problem = problemOf({ n: { lower: 0, upper: 3, integer: true } }, "min n", { need: "2 * n >= 7" });
  const result = await solve(problem, { lp });
  expect(result.status).toBe("infeasible");
  expect(movesOf(result, "partialMove")).toEqual(near({ "need.lower": -1, "n.upper": 0.5 }));
  expect(result.conflict.filter((limit) => "move" in limit)).toEqual([]);
});
