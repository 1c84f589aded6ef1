import assert from "node:assert/strict";
import { type Blend, blendTables, compileBlend, type Plan, readBlend } from "@stepbound/blending";
import { adjust } from "@stepbound/model";
import { solve } from "@stepbound/solver";
import { readSheets } from "@stepbound/tables";
import { near, ownSheet, stored } from "./shared.js";

// The tank fills with 40% sour, the most that the sulfur allows.
const blend: Blend = {
  name: "fuel",
  components: [
    { name: "sour", cost: 50, qualities: { sulfur: 3 } },
    { name: "sweet", cost: 80, max: 400, qualities: { sulfur: 0.5 } },
  ],
  pools: [{ name: "tank", capacity: 500 }],
  products: [{ name: "fuel", price: 75, min: 100, specifications: { sulfur: { max: 1.5 } } }],
  qualities: [{ name: "sulfur", rule: "volume" }],
  routes: [
    { from: "sour", to: "tank" },
    { from: "sweet", to: "tank" },
    { from: "tank", to: "fuel", cost: 1 },
  ],
};
const compiled = compileBlend(blend);
assert.ok(compiled.starts > 1 && compiled.limits.includes("fuel.sulfur.max"));
const problem = adjust(compiled.problem, { "sweet.cost": 78 });
const result = await solve(problem, { starts: 3 });
const plan: Plan = await compiled.explain(result, solve, problem);
assert.deepEqual([plan.confirmed, compiled.plan(result, problem).confirmed], [true, false]);
near(plan.profit, 3600);
near(plan.products[0].composition.find(({ name }) => name === "sour")?.fraction, 0.4);
near(plan.limits.find(({ name }) => name === "tank.capacity")?.marginal, 7.2, 1e-3);

assert.deepEqual(blendTables, ["components", "products", "pools", "routes", "qualities", "interactions"]);
const read = readBlend(await readSheets(stored("workbooks/plain.xlsx")), "plain");
assert.deepEqual([read.blend.name, read.blend.components.length, read.notes], ["plain", 3, []]);

const own = readBlend([
  ownSheet("components", [
    ["name", "cost", "max", "ron"],
    ["reformate", 90, 10, 100],
  ]),
  ownSheet("products", [
    ["name", "price", "ron min"],
    ["premium", 95, 96],
  ]),
]);
near((await solve(compileBlend(own.blend).problem)).objective, 50);
