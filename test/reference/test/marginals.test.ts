import { solve } from "@stepbound/solver";
import { describe, expect, test } from "vitest";
import { backends, plant, relativeError } from "./plant.js";

/** Limits that bind, each with a move that leaves the same limits binding. */
const limits = [
  { id: "base", kind: "variables", name: "octane", sides: ["lower"], move: 1e-3 },
  { id: "base", kind: "variables", name: "rvp", sides: ["upper"], move: 1e-3 },
  { id: "base", kind: "variables", name: "F16", sides: ["lower", "upper"], move: 1 },
  { id: "base", kind: "constraints", name: "blendOctane", sides: ["lower", "upper"], move: 10 },
  { id: "base", kind: "constraints", name: "towerBalance", sides: ["lower", "upper"], move: 1 },
  { id: "E", kind: "variables", name: "F6", sides: ["upper"], move: 5 },
  { id: "F", kind: "variables", name: "F1", sides: ["upper"], move: 1 },
];

describe.each(limits)("the marginal of $name in $id", ({ id, kind, name, sides, move }) => {
  test("is the slope between re-solves, by every method on both back ends", async () => {
    const limit = (await solve(plant, { case: id }))[kind][name][sides[0]];
    const [below, above] = await Promise.all(
      [limit - move, limit + move].map((moved) => {
        return solve(plant, { case: id, set: Object.fromEntries(sides.map((side) => [`${name}.${side}`, moved])) });
      }),
    );
    const slope = (above.objective - below.objective) / (2 * move);
    for (const lp of backends) {
      for (const method of id === "base" ? ["slqp", "pslp", "map", "slpr"] : ["slqp", "pslp"]) {
        const { marginal } = (await solve(plant, { case: id, lp, method }))[kind][name];
        expect(relativeError(marginal, slope), `${method} on ${lp.name}`).toBeLessThan(1e-3);
      }
    }
  });
});

test("a limit that does not bind is worth nothing", async () => {
  const { variables, constraints } = await solve(plant, { method: "pslp" });
  expect([variables.F1.marginal, variables.F6.marginal, constraints.refluxMargin.marginal]).toEqual([0, 0, 0]);
});
