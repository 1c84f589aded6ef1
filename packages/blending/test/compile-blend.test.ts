import { adjust, InputError } from "@stepbound/model";
import { expect, test } from "vitest";
import { compileBlend } from "../src/index.js";

const [component, product] = [
  { name: "a", cost: 1, qualities: { sulfur: 1 } },
  { name: "p", price: 2 },
];
const blend = { components: [component], products: [product] };
const specifying = (specifications) => ({ ...blend, products: [{ ...product, specifications }] });
const many = (count, prefix, fields = {}) => Array.from({ length: count }, (_, k) => ({ name: prefix + k, ...fields }));

/** Every component feeds the first of a row of pools, and the last one feeds the product. */
function chain(componentCount, poolCount) {
  const [components, pools] = [many(componentCount, "c", { cost: 1, max: 7 }), many(poolCount, "t")];
  const routes = [
    ...components.map(({ name }) => ({ from: name, to: "t0" })),
    ...pools.map(({ name }, k) => ({ from: name, to: pools[k + 1]?.name ?? "p" })),
  ];
  return { components, pools, products: [product], routes };
}

test.each([
  ["a blend must be a plain object", undefined],
  ['a blend has no field "pool"; did you mean "pools"?', { ...blend, pool: [] }],
  ["pools must be an array of rows", { ...blend, pools: { tank: 5 } }],
  ['pools[0] has no field "max"; its fields are name, capacity', { ...blend, pools: [{ name: "tank", max: 5 }] }],
  ['components[0] has no field "octane"', { ...blend, components: [{ ...component, octane: 90 }] }],
  ["products[0].specifications must be a plain object", specifying(new Map([["sulfur", { max: 1 }]]))],
  ["specifications.sulfur must be a plain object with the fields min, max", specifying({ sulfur: 1 })],
  ['specifications.sulfur has no field "upper"', specifying({ sulfur: { upper: 1 } })],
  ["qualities[0], rule: the weight rule needs", { ...blend, qualities: [{ name: "sulfur", rule: "weight" }] }],
  ["the limit of 100,000 routes", { components: many(400, "c", { cost: 1 }), products: many(400, "p", { price: 1 }) }],
  ["the limit of 500,000 pairs", chain(800, 800)],
])("refuses: %s", (message, faulty) => {
  expect(() => compileBlend(faulty)).toThrow(
    expect.objectContaining({ name: InputError.name, message: expect.stringContaining(message) }),
  );
});

test("a very long row of pools does not overflow the stack", () => {
  expect(compileBlend(chain(1, 10_000)).limits).toContain("t9999.p.max");
});

const ruled = compileBlend({
  components: [{ name: "a", cost: 1, max: 9, qualities: { rvp: 4, sulfur: 1, density: 0.7 } }],
  products: [{ name: "p", price: 2, specifications: { rvp: { min: 1, max: 8 }, sulfur: { max: 3 } } }],
  qualities: [
    { name: "rvp", rule: "index", exponent: 1.25 },
    { name: "sulfur", rule: "weight" },
  ],
}).problem;

test.each([
  [{ "a.density": 0 }, 'a density must be above 0, but "a.density" is 0'],
  [{ "a.rvp": -1 }, 'a quality that blends by index cannot be negative, but "a.rvp" is -1'],
  [{ "p.rvp.min": -1 }, 'cannot be negative, but "p.rvp.min" is -1'],
  [{ "a.rvp": 0, "rvp.exponent": -1 }, 'to a negative power, but "a.rvp" is 0 and "rvp.exponent" is -1'],
  [{ "rvp.exponent": 0 }, 'cannot be 0, but "rvp.exponent" is 0'],
  [{ "a.min": -5 }, 'an amount cannot be negative, but "a.min" is -5'],
  [{ "a.p.max": -5 }, 'an amount cannot be negative, but "a.p.max" is -5'],
  [{ "a.cost": -1e30 }, 'the largest size allowed is 1e15, but "a.cost" is -1e+30'],
  [{ "a.min": 10 }, 'a min cannot be above its max, but "a.min" is 10 and "a.max" is 9'],
  [{ "p.rvp.min": 9 }, 'a min cannot be above its max, but "p.rvp.min" is 9 and "p.rvp.max" is 8'],
])("refuses to set %o, as a table would", (set, message) => {
  expect(() => adjust(ruled, set)).toThrow(message);
});

test("sets what a table would take", () => {
  const set = { "a.rvp": 0, "a.sulfur": -1, "a.cost": -1, "a.max": Infinity, "p.rvp.min": 8, "p.sulfur.max": 0 };
  expect(adjust(ruled, set).parameters).toMatchObject(set);
});
