import { solve } from "@stepbound/solver";
import { describe, expect, test } from "vitest";
import { backends, expectFeasible, plant, relativeError } from "./plant.js";

const variants = [
  { set: { "price.F1": 31, "F6.upper": 18000 } },
  { set: { "price.F16": 45, "price.steam": 0.02 } },
  { set: { "octane.lower": 92.5, "rvp.upper": 9 } },
  { case: "D", set: { "price.F9": 16, "vapor.upper": 8000 } },
];

describe.each(backends)("on $name", (lp) => {
  test.each(variants)("all methods agree on %j", async (variant) => {
    const reference = await solve(plant, variant);
    expect(reference.status).toBe("optimal");
    for (const method of ["slqp", "pslp", "map", "slpr"]) {
      const mustProve = method === "slqp" || method === "pslp";
      const result = await solve(plant, { ...variant, lp, method, maxIterations: mustProve ? undefined : 150 });
      if (mustProve) expect(result.status, method).toBe("optimal");
      const tolerance = result.status === "optimal" ? 1e-6 : 4e-3;
      expect(relativeError(result.objective, reference.objective), method).toBeLessThan(tolerance);
      await expectFeasible(result, variant);
    }
  });

  test.each(["slqp", "pslp", "map", "slpr"])(
    "%s finds that too little feed cannot make the gasoline",
    async (method) => {
      const result = await solve(plant, { set: { "F1.upper": 2100, "F14.upper": 500 }, lp, method });
      expect(result).toMatchObject({ status: "infeasible", feasible: false });
      expect(result.conflict.map(({ name }) => name)).toEqual(expect.arrayContaining(["F1", "F14"]));
    },
  );
});
