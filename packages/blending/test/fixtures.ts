import { adjust } from "@stepbound/model";
import { solve } from "@stepbound/solver";
import { expect } from "vitest";
import { compileBlend } from "../src/index.js";

export async function best(blend, set = {}) {
  const compiled = compileBlend(blend);
  const problem = adjust(compiled.problem, set);
  const result = await solve(problem);
  return { result, plan: compiled.plan(result, problem), explain: () => compiled.explain(result, solve, problem) };
}

export async function optimum(blend, set = {}) {
  const found = await best(blend, set);
  expect(found.result.status).toBe("optimal");
  return found;
}

export const named = (list, name) => list.find((item) => item.name === name);

/** Routes from words such as "a>tank". */
export const routes = (text) => text.split(" ").map((pair) => ({ from: pair.split(">")[0], to: pair.split(">")[1] }));

/** Every rule and every kind of limit, with a pool that feeds a pool. */
export const refinery = {
  components: [
    { name: "butane", cost: 45, qualities: { octane: 93, rvp: 52, sulfur: 5, density: 0.58 } },
    { name: "naphtha", cost: 70, min: 40, qualities: { octane: 70, rvp: 11, sulfur: 2, density: 0.67 } },
    { name: "cracked", cost: 84, max: 900, qualities: { octane: 92, rvp: 6, sulfur: 30, density: 0.75 } },
    { name: "reformate", cost: 99, max: 520, qualities: { octane: 101, rvp: 3, sulfur: 1, density: 0.82 } },
    { name: "alkylate", cost: 104, qualities: { octane: 95, rvp: 5, sulfur: 4, density: 0.7 } },
    { name: "toluene", cost: 170, qualities: { octane: 115, rvp: 1, sulfur: 0, density: 0.87 } },
    { name: "raffinate", cost: 95, qualities: { octane: 65, rvp: 4, sulfur: 1, density: 0.69 } },
  ],
  pools: [{ name: "first" }, { name: "second", capacity: 700 }],
  products: [
    {
      name: "regular",
      price: 99,
      max: 900,
      specifications: { octane: { min: 90 }, rvp: { max: 9 }, sulfur: { max: 14 } },
    },
    {
      name: "premium",
      price: 108,
      max: 400,
      specifications: { octane: { min: 96 }, rvp: { max: 8 }, sulfur: { max: 9 } },
    },
  ],
  routes: [
    ...routes("naphtha>first cracked>first raffinate>first first>second reformate>second second>regular"),
    ...routes("cracked>premium reformate>premium reformate>regular alkylate>regular alkylate>premium"),
    ...routes("toluene>premium toluene>second butane>premium"),
    { from: "butane", to: "regular", max: 30, cost: 0.5 },
  ],
  qualities: [
    { name: "rvp", rule: "index", exponent: 1.25 },
    { name: "sulfur", rule: "weight" },
  ],
  interactions: [
    { quality: "octane", first: "cracked", second: "alkylate", coefficient: 3 },
    { quality: "rvp", first: "butane", second: "reformate", coefficient: 4 },
    { quality: "sulfur", first: "cracked", second: "reformate", coefficient: -2 },
  ],
};
