import { differentiate } from "@stepbound/gradients";
import { highs } from "@stepbound/lp-highs";
import { Model, math } from "@stepbound/model";
import { slqp } from "@stepbound/strategy-slqp";
import { expect, test } from "vitest";
import { search } from "../src/index.js";

test("leaves the nearest well for the deepest", async () => {
  const model = new Model("wells");
  const x = model.variable("x", { lower: -3, upper: 3, start: 1 });
  model.minimize(math`3 * ${x}^4 + 4 * ${x}^3 - 12 * ${x}^2`);
  const found = await search(differentiate(model.compile()), { lp: await highs(), strategy: slqp(), starts: 12 });
  expect(found.objective).toBeCloseTo(-32);
  expect(found.search?.optima.map(({ objective }) => Math.round(objective))).toEqual([-32, -5]);
});
