import { describe, expect, test } from "vitest";
import { named, optimum, routes } from "./fixtures.js";

/** As much of the cheap component as the specification allows, in 100 of product. */
function twoComponents(specification, tables) {
  return {
    components: [
      { name: "cheap", cost: 1, qualities: { q: 16, density: 0.6 } },
      { name: "dear", cost: 5, qualities: { q: 1, density: 0.9 } },
    ],
    products: [{ name: "fuel", price: 10, max: 100, specifications: { q: specification } }],
    ...tables,
  };
}

const pools = [{ name: "upper" }, { name: "lower" }];
const pair = (coefficient) => [{ quality: "q", first: "cheap", second: "dear", coefficient }];

// Each limit is the quality of 25% cheap and 75% dear, worked out from the rule's definition.
const RULES = {
  volume: [{}, 0.25 * 16 + 0.75 * 1],
  weight: [{ qualities: [{ name: "q", rule: "weight" }] }, (15 * 16 + 67.5 * 1) / (15 + 67.5)],
  index: [{ qualities: [{ name: "q", rule: "index", exponent: 1.25 }] }, (0.25 * 32 + 0.75) ** 0.8],
  "index with a negative exponent": [{ qualities: [{ name: "q", rule: "index", exponent: -0.5 }] }, 0.8125 ** -2],
  "volume with an interaction": [{ interactions: pair(4) }, 4.75 + 4 * 0.1875],
  "weight with an interaction": [
    { qualities: [{ name: "q", rule: "weight" }], interactions: pair(-4) },
    307.5 / 82.5 - 0.75,
  ],
  "index with an interaction": [
    { qualities: [{ name: "q", rule: "index", exponent: 1.25 }], interactions: pair(4) },
    8.75 ** 0.8 + 0.75,
  ],
};

describe.each(
  Object.entries({
    "straight into the product": {},
    "through a pool that feeds a pool": { pools, routes: routes("cheap>upper upper>lower dear>lower lower>fuel") },
    "partly through a pool": { pools, routes: routes("cheap>upper upper>fuel dear>fuel") },
  }),
)("%s", (_, network) => {
  test.each(Object.entries(RULES))("%s", async (_, [tables, limit]) => {
    const { plan } = await optimum(twoComponents({ max: limit }, { ...tables, ...network }));
    const [fuel] = plan.products;
    expect(plan.profit).toBeCloseTo(1000 - 25 - 375, 4);
    expect(fuel.composition.map(({ fraction }) => fraction)).toEqual([
      expect.closeTo(0.25, 6),
      expect.closeTo(0.75, 6),
    ]);
    expect(fuel.qualities).toEqual([
      { name: "q", value: expect.closeTo(limit, 5), max: limit, giveaway: 0 },
      { name: "density", value: expect.closeTo(0.825, 6) },
    ]);
  });
});

test.each(Object.entries(RULES))("a minimum binds too: %s", async (_, [tables, limit]) => {
  const { plan } = await optimum(twoComponents({ min: limit }, tables), { "cheap.cost": 9 });
  expect(named(plan.components, "cheap").amount).toBeCloseTo(25, 4);
});

test("give-away is the distance to the nearer limit, in the quality's unit", async () => {
  const { plan } = await optimum(twoComponents({ min: 1, max: 7 }, RULES.index[0]), { "cheap.max": 25 });
  expect(plan.products[0].qualities[0].giveaway).toBeCloseTo(7 - 8.75 ** 0.8, 6);
});

test("a pool gives every outlet one composition", async () => {
  const blend = twoComponents(
    { max: 4.75 },
    { pools, routes: routes("cheap>upper dear>upper upper>fuel upper>heavy") },
  );
  blend.products.push({ name: "heavy", price: 9, max: 50, specifications: { q: { max: 16 } } });
  const { plan } = await optimum(blend);
  expect(plan.profit).toBeCloseTo(100 * 6 + 50 * 5, 4);
  expect(named(plan.products, "heavy").qualities[0].giveaway).toBeCloseTo(11.25, 5);
  expect(named(plan.pools, "lower")).toMatchObject({ amount: 0, recipe: [] });
});

test("pools may form a recycle", async () => {
  const recycle = routes("cheap>upper upper>lower lower>upper dear>lower upper>fuel");
  const { plan } = await optimum(twoComponents({ max: 4.75 }, { pools, routes: recycle }));
  expect(plan.profit).toBeCloseTo(600, 4);
});

test("a pool that nothing feeds gives nothing", async () => {
  const { plan } = await optimum(twoComponents({ max: 20 }, { pools, routes: routes("upper>fuel dear>fuel") }));
  expect(plan.profit).toBeCloseTo(500, 6);
});

test("setting a number is the same as changing the table", async () => {
  const network = { pools: [{ name: "upper", capacity: 10 }], routes: routes("cheap>upper dear>upper upper>fuel") };
  const { plan } = await optimum(twoComponents({ max: 2 }, { ...network, ...RULES.index[0] }), {
    "upper.capacity": 5000,
    "fuel.max": 1000,
    "cheap.q": 70,
    "dear.q": 10,
    "q.exponent": 2,
    "fuel.q.max": 50,
    "upper.fuel.cost": 2,
  });
  // 50² is halfway between 10² and 70².
  expect(plan).toMatchObject({
    profit: expect.closeTo(5000, 3),
    revenue: expect.closeTo(10000, 3),
    componentCost: expect.closeTo(3000, 3),
    routeCost: expect.closeTo(2000, 3),
  });
});
