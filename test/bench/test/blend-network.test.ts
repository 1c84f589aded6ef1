import { compileBlend } from "@stepbound/blending";
import { solve } from "@stepbound/solver";
import { expect, test } from "vitest";
import { blendNetwork } from "../src/blend-network.js";

test("a seed gives one network, of the benchmark's size", () => {
  const { components, pools, products } = blendNetwork();
  expect([components, pools, products, Object.keys(components[0].qualities)].map((list) => list.length)).toEqual([
    50, 10, 20, 8,
  ]);
  expect(blendNetwork({ seed: 2 })).toEqual(blendNetwork({ seed: 2 }));
  expect(blendNetwork({ seed: 2 }).components).not.toEqual(components);
});

test("a small network makes a profit within its specifications", async () => {
  const blend = compileBlend(blendNetwork({ components: 12, pools: 3, products: 4, qualities: 3, density: 0.7 }));
  const plan = blend.plan(await solve(blend.problem));
  expect(plan.profit).toBeGreaterThan(0);
  expect(Math.min(...plan.products.flatMap(({ qualities }) => qualities.map(({ giveaway }) => giveaway)))).toBe(0);
});
