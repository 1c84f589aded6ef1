import { adjust } from "@stepbound/model";
import { describe, expect, test } from "vitest";
import { alkylation, cases, descriptions, profit, published, streams } from "../src/index.js";

const problem = alkylation().compile();

/** The optimum of the base case, to six digits. What is left out is fixed. */
// biome-ignore format: a table
const OPTIMUM = {
  Rmin: 2.50625, Nmin: 19.0819, F10: 1929.04, F11: 437.249, F9: 2366.29, vapor: 7808.06, reflux: 5879.03, R: 3.04764,
  F6: 23054.3, F2: 24983.3, Y6iC4: 0.999, Y6nC4: 0.001, Y2iC4: 0.996761, Y2nC4: 0.00323917, F4: 27880.8,
  Y4C3: 0.000663423, F1: 3699.35, Y4nC4: 0.00887335, ratio: 9.97368, Y4alkylate: 0.164401, Y4iC4: 0.826063,
  recycleRatio: 6.75345, acidStrength: 85, alkylateOctane: 92.428, acidDilution: 3.79292, F3: 105.553, F5: 18.4967,
  F8: 4677.16, Y8alkylate: 0.98, Y8nC4: 0.02, F7: 130.799, steamDib: 116393, F12: 155.995, F17: 281.254, F13: 4677.16,
  F14: 0, F15: 166.849, rvp: 10, octane: 91.5, Y11nC4: 0.95, F6iC4: 23031.3, F6nC4: 23.0541,
};

const pointOf = ({ variables }, values) => variables.lower.map((lower, j) => values[variables.names[j]] ?? lower);
const optimum = pointOf(problem, OPTIMUM);
const state = {
  variables: Object.fromEntries(problem.variables.names.map((name, j) => [name, { value: optimum[j] }])),
};
const field = ({ variables }, key, name) => variables[key][variables.names.indexOf(name)];

function rowsAt(x, of = problem) {
  const rows = new Float64Array(of.rows.names.length);
  return { objective: of.evaluate(x, rows), rows };
}

describe("the plant", () => {
  test("has 51 variables, 35 equalities and one inequality", () => {
    const { lower, upper } = problem.rows;
    expect(problem.variables.names).toHaveLength(51);
    expect(lower).toHaveLength(36);
    expect(lower.filter((limit, i) => limit === upper[i])).toHaveLength(35);
    expect(problem.variables.names.filter((name) => !descriptions.has(name))).toEqual([]);
  });

  test("holds at the known optimum, to within the rounding of its digits", () => {
    const { objective, rows } = rowsAt(optimum);
    const slack = new Float64Array(rows.length);
    optimum.forEach((value, j) => {
      rowsAt(optimum.with(j, value * (1 + 1e-5))).rows.forEach((moved, i) => {
        slack[i] += Math.abs(moved - rows[i]);
      });
    });
    const { names, lower, upper } = problem.rows;
    expect(names.filter((_, i) => rows[i] < lower[i] - slack[i] || rows[i] > upper[i] + slack[i])).toEqual([]);
    expect(objective).toBeCloseTo(56846.81, 0);
    expect(profit(state)).toBeCloseTo(objective, 6);
  });

  test("starts where the thesis does, and follows the feed", () => {
    const richer = adjust(problem, cases.C1.set);
    expect(field(problem, "start", "F6")).toBeCloseTo(23100, 6);
    expect(field(problem, "start", "steamDib")).toBeCloseTo(124767.5, 6);
    expect(field(richer, "start", "F8")).toBeCloseTo(2793.6695, 3);
    expect(field(richer, "lower", "Y1olefin")).toBeCloseTo(0.75, 12);
  });

  test("the profit follows the prices that were set", () => {
    expect(profit(state, { "price.F1": 31, "F6.upper": 30000 })).toBeCloseTo(profit(state) - 6 * OPTIMUM.F1, 6);
  });

  test("case F maximizes barrels of gasoline", () => {
    expect(rowsAt(optimum, adjust(problem, cases.F.set)).objective).toBe(5000);
    expect(problem.cases.F.objectiveUnit).toBe("bbl/day");
    expect(Object.keys(published)).toEqual(Object.keys(problem.cases));
  });

  test("soft specifications cost 1000 a unit", () => {
    const soft = alkylation({ soft: true }).compile();
    const { objective } = rowsAt(pointOf(soft, { ...OPTIMUM, octaneShort: 0.5, rvpExcess: 2 }), soft);
    expect(objective).toBeCloseTo(profit(state) - 2500, 6);
  });
});

describe("the stream table", () => {
  const table = streams(state);

  test.each(["mixer", "splitter", "deisobutanizer", "butane tank", "alkylate tank", "blender"])(
    "%s balances",
    (unit) => {
      const total = (end) => table.filter((stream) => stream[end] === unit).reduce((sum, { flow }) => sum + flow, 0);
      expect(total("to")).toBeGreaterThan(0);
      expect(total("from") / total("to")).toBeCloseTo(1, 4);
    },
  );

  test("fractions add up to one", () => {
    const totals = table.map(({ fractions }) => Object.values(fractions).reduce((a, b) => a + b, 0)).filter(Boolean);
    expect(totals).toHaveLength(13);
    for (const total of totals) expect(total).toBeCloseTo(1, 5);
  });
});
