import type { LinearProgram, LpBackend } from "@stepbound/lp";
import { highs } from "@stepbound/lp-highs";
import { math, sum } from "@stepbound/model";
import { slqp } from "@stepbound/strategy-slqp";
import { describe, expect, test, vi } from "vitest";
import { copyOf } from "../src/box.js";
import { sumAt } from "../src/factorable/model.js";
import { search } from "../src/index.js";
import { BoundingLp } from "../src/proof/bounding-lp.js";
import { boundOf, probed } from "../src/proof/node-bound.js";
import { prepare } from "../src/proof/prepared.js";
import { cutRoot } from "../src/proof/root-cuts.js";
import { safeBound } from "../src/proof/safe-bound.js";
import { randomStream } from "../src/random.js";
import { StartBudget } from "../src/start/budget.js";
import { structureOf } from "../src/structure.js";
import { build, pool } from "./models.js";
import { feasiblePoints, poleModel, randomModel } from "./random-models.js";

vi.setConfig({ testTimeout: 60_000 });
const lp = await highs();
const seeds = (count: number): number[] => [...Array(count).keys()];
const slack = (value: number): number => 1e-9 * Math.max(1, Math.abs(value));

async function openBounding(): Promise<BoundingLp> {
  const budget = new StartBudget({ index: 0, seed: 0, move: "given", seconds: Infinity, deadline: Infinity });
  return new BoundingLp(await lp.open(), budget);
}

describe("on random models, against enumeration and grids", () => {
  // No plan is known here, so a relaxation that cuts off a good point has nothing to hide behind.
  test.each([
    { kind: "of any functions", count: 150, steps: 8, leastTight: 90, make: (seed: number) => randomModel(seed, true) },
    { kind: "with infinite parts", count: 200, steps: 2, leastTight: 50, make: poleModel },
  ])("a box keeps a feasible point, and its bound does not pass it, in models $kind", async (family) => {
    const bounding = await openBounding();
    let tight = 0;
    for (const seed of seeds(family.count)) {
      const problem = family.make(seed);
      const structure = structureOf(problem);
      const prepared = prepare(structure);
      const points = feasiblePoints(problem, family.steps);
      const random = randomStream(seed, 1);
      for (const width of points.length > 0 ? [4, 0.5, 0.01, 0] : []) {
        const { x, objective } = points[Math.floor(random() * points.length)];
        const value = structure.sense * objective;
        const where = `seed ${seed} at ${x} within ${width}`;
        if (!prepared?.box) throw new Error(`no box for ${where}`);
        const box = copyOf(prepared.box);
        x.forEach((at, j) => {
          const reach = (): number => (prepared.model.integer[j] ? Math.floor(width * random()) : width * random());
          [box.lower[j], box.upper[j]] = [Math.max(box.lower[j], at - reach()), Math.min(box.upper[j], at + reach())];
        });
        expect(prepared.propagator.tighten(box, value + slack(value)), where).toBe(true);
        const isKept = x.every((at, j) => box.lower[j] - slack(at) <= at && at <= box.upper[j] + slack(at));
        expect(isKept, where).toBe(true);
        const { bound } = await boundOf(prepared, bounding, box, { cuts: [] }, Infinity, 2);
        expect(bound, where).toBeLessThanOrEqual(value + slack(value));
        if (width === 0 && bound > value - 1e3 * slack(value)) tight++;
      }
    }
    bounding.dispose();
    expect(tight).toBeGreaterThan(family.leastTight);
  });

  test("the search proves its plan, and its bound never passes the optimum", async () => {
    for (const seed of seeds(14)) {
      const problem = randomModel(seed, false);
      const sense = problem.sense === "maximize" ? -1 : 1;
      const best = feasiblePoints(problem, 40).reduce(
        (least, each) => Math.min(least, sense * each.objective),
        Infinity,
      );
      const found = await search(problem, { lp, strategy: slqp(), gap: 1e-4 });
      if (best === Infinity) continue;
      expect(found.search?.proved, `seed ${seed}`).toBe(true);
      expect(sense * (found.search?.bound ?? Number.NaN), `seed ${seed}`).toBeLessThanOrEqual(best + slack(best));
    }
  });
});

describe("a bound rests on the multipliers", () => {
  /** min x + y with x + 2y ≥ 2, whose optimum is 1. */
  const program = (upper: number): LinearProgram => ({
    cost: Float64Array.of(1, 1),
    lower: Float64Array.of(0, 0),
    upper: Float64Array.of(upper, upper),
    rowLower: Float64Array.of(2),
    rowUpper: Float64Array.of(Infinity),
    matrix: { starts: Int32Array.of(0, 2), columns: Int32Array.of(0, 1), values: Float64Array.of(1, 2) },
  });

  test.each([10, Infinity])("and holds for any of them, with columns up to %d", (upper) => {
    expect(safeBound(program(upper), Float64Array.of(0.5)).bound).toBeCloseTo(1, 9);
    for (const dual of [0.5, 0.5 + 1e-6, 0.6, 7, 0, -1, Number.NaN, Infinity]) {
      expect(safeBound(program(upper), Float64Array.of(dual)).bound).toBeLessThanOrEqual(1);
    }
  });

  test.each([
    ["overstates its objectives", { objective: 1e6 }],
    ["calls every LP infeasible", { status: "infeasible" }],
  ])("so a back end that %s proves nothing false", async (_, lie) => {
    const lying: LpBackend = {
      name: "lying",
      async open() {
        const instance = await lp.open();
        return {
          async solve(each, options) {
            const result = await instance.solve(each, options);
            if (!options?.wantsRay) return result;
            return ("status" in lie ? lie : { ...result, ...lie }) as typeof result;
          },
          dispose: () => instance.dispose(),
        };
      },
    };
    const found = await search(pool(), { lp: lying, strategy: slqp(), gap: 1e-4, timeLimit: 1 });
    expect(found.feasible).toBe(true);
    expect(found.search?.bound ?? Infinity).toBeGreaterThanOrEqual(500 - 1e-6);
  });
});

describe("a MILP's word is no bound", () => {
  /** Bars the last of the integer columns that is 1 at each MILP's optimum, and calls what is left optimal. */
  const careless = (lie?: { status: "infeasible" }): LpBackend => ({
    name: "careless",
    async open() {
      const instance = await lp.open();
      return {
        async solve(program, options) {
          const result = await instance.solve(program, options);
          if (!program.integer || !("primals" in result)) return result;
          const barred = result.primals.findLastIndex((value, j) => program.integer?.[j] && value > 1 / 2);
          return (
            lie ?? instance.solve({ ...program, upper: program.upper.map((each, j) => (j === barred ? 0 : each)) })
          );
        },
        basis: () => instance.basis?.(),
        dispose: () => instance.dispose(),
      };
    },
  });
  /** The last three items fill the sack, and are worth 21. */
  const sack = (isCurved: boolean) =>
    build((model) => {
      const taken = [0, 1, 2, 3].map((k) => model.variable(`take${k}`, { binary: true }));
      const spare = model.variable("spare", { lower: 0, upper: 14 });
      const total = (weights: number[]) => sum(taken.map((take, k) => take.times(weights[k])));
      model.constraint("weight", math`${total([5, 7, 4, 3])} + ${spare} == 14`);
      model.maximize(isCurved ? math`${total([8, 11, 6, 4])} - ${spare}^2 / 10` : total([8, 11, 6, 4]));
    });

  test.each([false, true].flatMap((isCurved) => [undefined, 1e-4].map((gap) => ({ isCurved, gap }))))(
    "for %o",
    async ({ isCurved, gap }) => {
      for (const backend of [careless(), careless({ status: "infeasible" })]) {
        const found = await search(sack(isCurved), { lp: backend, strategy: slqp(), gap });
        expect(found.status).toBe("optimal");
        expect(found.search?.bound ?? Infinity).toBeGreaterThanOrEqual(21);
        if (gap) expect([found.objective, found.search?.proved]).toEqual([expect.closeTo(21), true]);
      }
    },
  );
});

test("the cuts of probing keep every feasible point, and close the gap of a switched curve", async () => {
  const bounding = await openBounding();
  for (const seed of seeds(12)) {
    const random = randomStream(seed, 2);
    const units = seeds(3).map(() => ({ fee: 4 * random(), price: 1 + 4 * random() }));
    const problem = build((model) => {
      const profits = units.map(({ fee, price }, k) => {
        const on = model.variable(`on${k}`, { binary: true });
        const [feed, product] = ["feed", "product"].map((name) => model.variable(`${name}${k}`, { lower: 0 }));
        model.constraint(`yield${k}`, math`${product} <= log(1 + ${feed}) + 7 * (1 - ${on})`);
        model.constraint(`switch${k}`, math`${feed} + ${product} <= 100 * ${on}`);
        return math`${price} * ${product} - ${feed} - ${fee} * ${on}`;
      });
      model.maximize(sum(profits));
    });
    // A unit that runs takes a feed of price − 1.
    const best = -units.reduce(
      (all, { fee, price }) => all + Math.max(0, price * Math.log(price) - price + 1 - fee),
      0,
    );
    const prepared = prepare(structureOf(problem));
    if (!prepared?.box) throw new Error("no box");
    const box = copyOf(prepared.box);
    const plain = await boundOf(prepared, bounding, box, { cuts: [] }, Infinity, 8);
    const { bound } = await probed(prepared, bounding, box, plain, { cutoff: Infinity, target: best, isRoot: true });
    expect(plain.bound).toBeLessThan(best - 1);
    expect(bound).toBeLessThanOrEqual(best);
    expect(bound).toBeGreaterThan(best - 0.02);
  }
  bounding.dispose();
});

test("lift-and-project cuts keep every whole point, and close most of the gap", async () => {
  const bounding = await openBounding();
  let [before, after] = [0, 0];
  for (const seed of seeds(12)) {
    const random = randomStream(seed, 3);
    const problem = build((model) => {
      const counts = seeds(4).map((k) => model.variable(`n${k}`, { integer: true, lower: -1, upper: 2 }));
      const linear = () => sum(counts.map((each) => each.times(10 * random() - 3)));
      for (const i of seeds(3)) model.constraint(`row${i}`, linear().atMost(5 * random()));
      model.maximize(linear());
    });
    const points = feasiblePoints(problem, 1);
    const best = -Math.max(...points.map(({ objective }) => objective));
    const prepared = prepare(structureOf(problem));
    if (!prepared?.box) throw new Error("no box");
    const plain = await boundOf(prepared, bounding, prepared.box, { cuts: [] }, Infinity, 0);
    const { bound, cuts } = await cutRoot(prepared, bounding, prepared.box, plain, best - 1e-6, () => true);
    for (const cut of cuts) expect(points.every(({ x }) => sumAt(cut, x) >= cut.lower)).toBe(true);
    expect(bound).toBeLessThanOrEqual(best);
    [before, after] = [before + best - plain.bound, after + best - bound];
  }
  bounding.dispose();
  expect(after).toBeLessThan(before / 2);
});
