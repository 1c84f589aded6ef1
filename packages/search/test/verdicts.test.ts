// What a search says at its end. `infeasible` and `unbounded` need more than a local solve's or a back end's word.
import { highs } from "@stepbound/lp-highs";
import { math, sum } from "@stepbound/model";
import { slqp } from "@stepbound/strategy-slqp";
import { expect, test } from "vitest";
import { search } from "../src/index.js";
import { build } from "./models.js";

const method = { lp: await highs(), strategy: slqp() };

test.each([undefined, 1e-4])("a thin margin under a big M is not unbounded, with a gap of %s", async (gap) => {
  const problem = build((model) => {
    const [x, y] = ["x", "y"].map((name) => model.variable(name, { lower: 0 }));
    const open = model.variable("open", { binary: true });
    model.constraint("cover", math`${x} <= ${y}`);
    model.constraint("switch", math`${x} <= 1e9 * ${open}`);
    model.maximize(math`1.000001 * ${x} - ${y} - 3 * ${open}`);
  });
  expect(await search(problem, { ...method, gap })).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(997, 3),
  });
});

test("with a gap, a search that has neither a point nor a proof does not say infeasible", async () => {
  const problem = build((model) => {
    const x = model.variable("x", { lower: -100, upper: 100 });
    // The simulator hides its narrow well from any relaxation, and from the starts.
    const { level } = model.simulator("tank", {
      inputs: { x },
      outputs: ["level"],
      run: ({ x }) => ({ level: Math.abs(x - 37) < 1e-9 ? 0 : 1 + x * x }),
    });
    model.constraint("empty", math`${level} <= 0.5`);
    model.minimize(x);
  });
  expect((await search(problem, method)).status).toBe("infeasible");
  const result = await search(problem, { ...method, gap: 1e-4 });
  expect(result).toMatchObject({ status: "stalled", message: expect.stringMatching(/no proof that there is none/) });
  expect(result.conflict).toBeUndefined();
});

test("a unit whose cost has no gradient at 0 is switched off", async () => {
  const problem = build((model) => {
    const units = [
      [12, 2, 7, 26],
      [Infinity, 9, 7, 10],
      [20, 3, 0, 4],
    ].map(([upper, rate, rebate, charge], k) => {
      const [flow, on] = [model.variable(`flow${k}`, { lower: 0, upper }), model.variable(`on${k}`, { binary: true })];
      model.constraint(`switch${k}`, math`${flow} <= 1e5 * ${on}`);
      if (rebate) model.constraint(`least${k}`, math`${flow} >= 2 * ${on}`);
      return {
        flow,
        cost: math`${rate} * ${flow} + ${charge} * ${on} - ${rebate ? math`${rebate} * sqrt(${flow})` : 0}`,
      };
    });
    model.constraint("demand", math`${sum(units.map(({ flow }) => flow))} = 18`);
    model.minimize(sum(units.map(({ cost }) => cost)));
  });
  // The first unit at its most, and the rest from the third.
  const best = 2 * 12 - 7 * Math.sqrt(12) + 26 + 3 * 6 + 4;
  expect(await search(problem, { ...method, gap: 1e-4, timeLimit: 30 })).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(best, 5),
    search: { proved: true },
  });
});

test("rows that are parallel to twelve digits give no false bound", async () => {
  const problem = build((model) => {
    const [x, y] = ["x", "y"].map((name) => model.variable(name, { lower: 0 }));
    const waived = model.variable("waived", { binary: true });
    model.constraint("ahead", math`${x} - ${y} >= 1 - ${waived}`);
    model.constraint("near", math`${x} <= 1.000000000001 * ${y}`);
    model.minimize(math`${waived} + 1`);
  });
  // With y = 2e12 and x = y + 1, nothing is waived.
  const { search: { bound = -Infinity } = {} } = await search(problem, { ...method, gap: 1e-4, timeLimit: 30 });
  expect(bound).toBeLessThanOrEqual(1);
});
