import { threads } from "@stepbound/executor/threads";
import { expect, test } from "vitest";
import { Model, math, slqp, solve } from "../dist/index.js";

// Threads import the task from its module, so these tests use the built package.

function wells() {
  const model = new Model("wells");
  const x = model.variable("x", { lower: -3, upper: 3, start: 1 });
  model.minimize(math`3 * ${x}^4 + 4 * ${x}^3 - 12 * ${x}^2`);
  return model;
}

test("threads give the result that one thread does", { timeout: 60_000 }, async () => {
  const alone = await solve(wells(), { starts: 12, method: "pslp" });
  const together = await solve(wells(), { starts: 12, method: "pslp", executor: threads(2) });
  expect(alone.objective).toBeCloseTo(-32);
  expect({ ...together, seconds: 0 }).toEqual({ ...alone, seconds: 0 });
});

test("what cannot travel to a thread is refused", async () => {
  await expect(solve(wells(), { starts: 2, executor: threads(2), strategy: slqp() })).rejects.toThrow("worker option");
});
