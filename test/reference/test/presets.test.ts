import { map, pslp, slpr, solve } from "@stepbound/solver";
import { describe, expect, test } from "vitest";
import { backends, optima, plant, relativeError } from "./plant.js";

const preset = "published";
const methods = {
  map: () => map({ preset }),
  slpr: (id) => slpr({ preset, beta: { E: 10_000, F: 100 }[id] }),
  pslp: () => pslp({ preset }),
};

for (const lp of backends) {
  describe.each(Object.keys(methods))(`the published %s on ${lp.name}`, (method) => {
    test.each(Object.entries(optima))("stops near the optimum of %s, and claims no more", async (id, optimum) => {
      const result = await solve(plant, { case: id, lp, strategy: methods[method](id) });
      expect(result.iterations).toBeLessThanOrEqual(100);
      // The thesis's worst error is 0.4%. SLPR's fixed β is below some multipliers, so it stops further off.
      expect(relativeError(result.objective, optimum)).toBeLessThan(method === "slpr" ? 0.02 : 4e-3);
      expect(["stalled", "iteration-limit"]).toContain(result.status);
      if (result.status === "stalled") expect(result.message).toMatch("The published rule stopped");
    });
  });
}
