import { solve } from "@stepbound/solver";
import { expect, test } from "vitest";
import { compileBlend } from "../src/index.js";
import { best, named, optimum, refinery, routes } from "./fixtures.js";

const simple = {
  components: [
    { name: "naphtha", cost: 70, qualities: { octane: 70 } },
    { name: "reformate", cost: 100, qualities: { octane: 100 } },
    { name: "toluene", cost: 130, qualities: { octane: 115 } },
  ],
  products: [{ name: "regular", price: 98, max: 1000, specifications: { octane: { min: 91 } } }],
};

test("an octane number costs 1 a barrel, so toluene is worth 115", async () => {
  expect(compileBlend(simple).starts).toBe(1);
  const { plan, explain } = await optimum(simple);
  for (const { limits, components } of [plan, await explain()]) {
    expect(limits.map(({ name, description, marginal }) => [name, description, marginal])).toEqual([
      ["regular.octane.min", "minimum octane of regular", expect.closeTo(-1000, 5)],
      ["regular.max", "maximum sales of regular", expect.closeTo(7, 7)],
    ]);
    expect(components.map(({ entryPrice }) => entryPrice)).toEqual([undefined, undefined, expect.closeTo(115, 6)]);
  }
});

test("the multipliers give each limit's marginal in its own unit, as solving again does", async () => {
  const { plan, result } = await optimum(refinery);
  const kinds = plan.limits.filter(({ marginal }) => marginal !== 0).map(({ name }) => name);
  expect(kinds).toEqual(
    expect.arrayContaining(["regular.octane.min", "premium.rvp.max", "premium.sulfur.max", "butane.regular.max"]),
  );
  const { problem } = compileBlend(refinery);
  for (const { name, limit, marginal } of plan.limits) {
    const step = 1e-5 * limit;
    const profitAt = async (value) => (await solve(problem, { set: { [name]: value }, start: result })).objective;
    const slope = ((await profitAt(limit + step)) - (await profitAt(limit - step))) / (2 * step);
    expect((marginal - slope) / Math.max(1, Math.abs(slope)), name).toBeCloseTo(0, 3);
  }
});

test("every variable has finite bounds when the products do", () => {
  const { problem, starts } = compileBlend(refinery);
  expect(starts).toBeGreaterThan(1);
  expect([...problem.variables.lower, ...problem.variables.upper].every(Number.isFinite)).toBe(true);
});

async function expectEntry(blend, name, price) {
  const usedAt = async (cost) => named((await optimum(blend, { [`${name}.cost`]: cost })).plan.components, name).amount;
  expect(await usedAt(price + 0.02), name).toBe(0);
  expect(await usedAt(price - 0.02), name).toBeGreaterThan(0);
}

test("an unused component enters just below its entry price, through pools too", async () => {
  const { plan, explain } = await optimum(refinery);
  const explained = await explain();
  expect(explained.confirmed).toBe(true);
  for (const name of ["toluene", "raffinate"]) {
    const { entryPrice } = named(explained.components, name);
    await expectEntry(refinery, name, entryPrice);
    expect(named(plan.components, name).entryPrice).toBeCloseTo(entryPrice, 2);
  }
});

test("a component enters through a pool that stands empty", async () => {
  const blend = {
    ...simple,
    pools: [{ name: "tank" }],
    routes: [...routes("naphtha>regular reformate>regular toluene>tank"), { from: "tank", to: "regular", cost: 2 }],
  };
  const { components } = await (await optimum(blend)).explain();
  expect(named(components, "toluene").entryPrice).toBeCloseTo(113, 4);
});

test("a component enters by making a product that is not made", async () => {
  const blend = { ...simple, products: [{ ...simple.products[0], price: 85 }] };
  const { components } = await (await optimum(blend)).explain();
  // 30% naphtha with 70% reformate must cost 85; so must 24/45 naphtha with 21/45 toluene.
  expect(components.map(({ entryPrice }) => entryPrice)).toEqual([
    expect.closeTo(50, 4),
    expect.closeTo(64 / 0.7, 4),
    expect.closeTo((85 * 45 - 70 * 24) / 21, 4),
  ]);
});

test("easing one of two limits that coincide is worth nothing", async () => {
  const blend = {
    components: [{ name: "a", cost: 1, max: 50 }],
    products: [{ name: "p", price: 3, max: 50 }],
  };
  const { limits } = await (await optimum(blend)).explain();
  expect(limits.map(({ marginal }) => marginal)).toEqual([0, 0]);
});

test.each([
  ["straight", {}],
  ["through a pool", { pools: [{ name: "tank" }], routes: routes("naphtha>tank reformate>tank tank>regular") }],
])("a conflict is told in the planner's limits and units: %s", async (_, network) => {
  const blend = { ...simple, components: simple.components.slice(0, 2), ...network };
  const { result, explain } = await best(blend, { "regular.min": 500, "reformate.max": 280 });
  expect(result.status).toBe("infeasible");
  const { conflict } = await explain();
  expect(Object.fromEntries(conflict.map(({ name, move }) => [name, move]))).toEqual({
    "reformate.max": expect.closeTo(70, 4),
    "regular.min": expect.closeTo(-100, 4),
    "regular.octane.min": expect.closeTo(70 + (30 * 280) / 500 - 91, 4),
  });
});

test("a conflict of amounts names the limits behind the bounds that they imply", async () => {
  const blend = {
    components: [
      { name: "a", cost: 1, max: 30 },
      { name: "b", cost: 1, max: 40 },
    ],
    products: [{ name: "p", price: 3, min: 100 }],
  };
  const { conflict } = await (await best(blend)).explain();
  expect(Object.fromEntries(conflict.map(({ name, move }) => [name, move]))).toEqual({
    "a.max": expect.closeTo(30, 6),
    "b.max": expect.closeTo(30, 6),
    "p.min": expect.closeTo(-30, 6),
  });
});

test("refuses the result of another model", async () => {
  const { result } = await optimum(simple);
  expect(() => compileBlend(refinery).plan(result)).toThrow("the result is not of this blend");
});
