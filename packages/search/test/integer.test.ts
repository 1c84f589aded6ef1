import { optimize } from "@stepbound/core";
import { glpk } from "@stepbound/lp-glpk";
import { highs } from "@stepbound/lp-highs";
import { math, sum } from "@stepbound/model";
import { slqp } from "@stepbound/strategy-slqp";
import { describe, expect, test } from "vitest";
import { search } from "../src/index.js";
import { build, pool } from "./models.js";

const discs = (radius: number) =>
  build((model) => {
    const [x, y] = ["x", "y"].map((name) => model.variable(name, { integer: true, lower: -5, upper: 5 }));
    model.constraint("disc", math`exp((${x} - 0.5)^2 + (${y} - 0.5)^2) <= ${Math.exp(radius ** 2)}`);
    model.maximize(math`2 * ${x} + ${y}`);
  });

describe.each([await highs(), await glpk()])("on $name", { timeout: 60_000 }, (lp) => {
  const method = { lp, strategy: slqp() };

  test("a linear model whose MILP is cut short is not called optimal", async () => {
    const problem = build((model) => {
      const [x, y] = ["x", "y"].map((name) => model.variable(name, { integer: true, lower: 0, upper: 1e4 }));
      model.constraint("room", math`2 * ${x} + 2 * ${y} + ${model.variable("spare", { lower: 0 })} = 7`);
      model.maximize(math`${x} + ${y}`);
    });
    const hurried = {
      name: "hurried",
      async open() {
        const instance = await lp.open();
        async function solve(program, options) {
          const result = await instance.solve(program, options);
          return program.integer && result.status === "optimal" ? { ...result, status: "feasible" } : result;
        }
        return { solve, dispose: () => instance.dispose() };
      },
    };
    const found = await search(problem, { ...method, lp: hurried });
    expect([found.status, found.feasible, found.objective]).toEqual(["time-limit", true, 3]);
    expect(found.search?.bound).toBeCloseTo(3.5, 4);
  });

  test("chances of failure near 1e-14 are told apart", async () => {
    const [chances, costs] = [
      [1e-3, 2e-2, 5e-4, 1e-2, 3e-3],
      [7, 2, 11, 3, 5],
    ];
    const problem = build((model) => {
      const spares = costs.map((_, k) => model.variable(`n${k}`, { integer: true, lower: 1, upper: 20 }));
      model.constraint("budget", math`${sum(spares.map((n, k) => n.times(costs[k])))} <= 160`);
      model.minimize(sum(spares.map((n, k) => math`exp(${Math.log(chances[k])} * ${n})`)));
    });
    const found = await search(problem, method);
    // By enumeration.
    expect([found.status, ...found.x]).toEqual(["optimal", 5, 9, 5, 7, 6]);
  });

  test("a knapsack is solved exactly, with a bound that shows it", async () => {
    const problem = build((model) => {
      const taken = [0, 1, 2, 3].map((k) => model.variable(`take${k}`, { binary: true }));
      const total = (weights: number[]) => sum(taken.map((take, k) => math`${weights[k]} * ${take}`));
      model.constraint("weight", math`${total([5, 7, 4, 3])} <= 14`);
      model.maximize(total([8, 11, 6, 4]));
    });
    const found = await search(problem, method);
    expect([found.status, found.objective, [...found.x]]).toEqual(["optimal", 21, [0, 1, 1, 1]]);
    expect(found.search?.bound).toBeCloseTo(21, 4);
  });

  test("a pool with entry fees serves the one market that pays best", async () => {
    const found = await search(pool(50), method);
    expect(found.status).toBe("optimal");
    expect(found.message).toContain("integer variables fixed");
    expect(found.objective).toBeCloseTo(450, 4);
    expect([...found.x.slice(-2)]).toEqual([0, 1]);
  });

  test("a convex model gets its best point, which is not the rounded relaxation", async () => {
    const problem = build((model) => {
      const [x, y] = ["x", "y"].map((name) => model.variable(name, { integer: true }));
      model.minimize(math`100 * (${y} - 3 * ${x})^2 + (${x} - 1.4)^2`);
    });
    const found = await search(problem, method);
    expect([found.status, [...found.x]]).toEqual(["optimal", [1, 3]]);
  });

  test("a curved limit is kept by whole values", async () => {
    const found = await search(discs(1.6), method);
    expect([found.status, [...found.x]]).toEqual(["optimal", [2, 1]]);
  });

  test("a feasible relaxation does not hide that no whole point is", async () => {
    const parity = build((model) => {
      const [x, y] = ["x", "y"].map((name) => model.variable(name, { integer: true, lower: 0, upper: 9 }));
      model.constraint("odd", math`2 * ${x} - 2 * ${y} == 1`);
      model.minimize(math`exp(${x})`);
    });
    const wide = build((model) => {
      const [x, y] = ["x", "y"].map((name) => model.variable(name, { integer: true, lower: 0, upper: 1e6 }));
      model.constraint("odd", math`6 * ${x} - 4 * ${y} == 1`);
      model.minimize(x);
    });
    const between = build((model) => model.minimize(model.variable("x", { integer: true, lower: 0.2, upper: 0.8 })));
    for (const problem of [parity, wide, discs(0.6), between]) {
      expect(await search(problem, method)).toMatchObject({ status: "infeasible", feasible: false });
    }
  });

  test.each([true, false])(
    "limits are named only if they conflict without whole values, explained: %s",
    async (explain) => {
      const conflictOf = async (least: number) => {
        const problem = build((model) => {
          const [x, y] = ["x", "y"].map((name) => model.variable(name, { integer: true, lower: 0, upper: 1.9 }));
          model.constraint("need", math`${x} + ${y} >= ${least}`);
          model.minimize(math`${x}^2 + ${y}`);
        });
        const { status, conflict } = await search(problem, { ...method, explain });
        expect(status).toBe("infeasible");
        return conflict?.map(({ name, limit }) => `${name} ${limit}`).sort();
      };
      expect(await conflictOf(3)).toBeUndefined();
      expect(await conflictOf(5)).toEqual(explain ? ["need 5", "x 1.9", "y 1.9"] : undefined);
    },
  );

  test("a limit leaves whole values, and claims nothing", async () => {
    for (const [limit, status] of [
      [{ timeLimit: 0 }, "time-limit"],
      [{ maxIterations: 0 }, "iteration-limit"],
    ] as const) {
      const found = await search(discs(0.6), { ...method, ...limit, start: { x: Float64Array.of(0.4, 0.6) } });
      expect([found.status, found.feasible, [...found.x]]).toEqual([status, false, [0, 1]]);
    }
  });

  test("a gain without end is unbounded", async () => {
    const problem = build((model) => {
      const on = model.variable("on", { binary: true });
      const flow = model.variable("flow", { lower: 0 });
      model.constraint("least", math`${flow} >= ${on}`);
      model.maximize(math`${flow}^2 + ${on}`);
    });
    const counting = build((model) => model.maximize(math`${model.variable("n", { integer: true, lower: 1 })}^2`));
    for (const each of [problem, counting]) expect((await search(each, method)).status).toBe("unbounded");
  });
});

describe("a plan whose solve stalls", async () => {
  const method = { lp: await highs(), strategy: slqp() };
  /** Stalls on the best assignment, the strict market alone, as often as told. */
  const stalling = (times: number): typeof optimize => {
    let left = times;
    return async (problem, options) => {
      const found = await optimize(problem, options);
      return found.objective > 449 && found.objective < 451 && left-- > 0 ? { ...found, status: "stalled" } : found;
    };
  };

  test.each([
    [1, 1, "optimal"],
    [Infinity, 1, "stalled"],
    [Infinity, 6, "stalled"],
  ])("%d times, in %d starts, is still the answer", async (times, starts, status) => {
    const found = await search(pool(50), { ...method, starts, optimize: stalling(times) });
    expect([found.status, found.feasible, Math.round(found.objective)]).toEqual([status, true, 450]);
  });
});
