import { solve } from "@stepbound/solver";
import { describe, expect, test } from "vitest";
import { backends, expectFeasible, optima, plant, relativeError } from "./plant.js";

const cases = Object.entries(optima);

for (const lp of backends) {
  for (const gradients of ["analytic", "forward", "central"]) {
    const tolerance = gradients === "analytic" ? 1e-6 : 1e-5;

    // The gradients know nothing of the back end or the method, so not every mix needs every case.
    const sample = gradients === "analytic" ? cases : cases.filter(([id]) => id === "base" || id === "H");

    describe.each(["slqp", "pslp"])(`%s on ${lp.name} with ${gradients} gradients`, (method) => {
      test.each(lp.name === "highs" ? cases : sample)("is optimal on %s", async (id, optimum) => {
        const result = await solve(plant, { case: id, lp, method, gradients });
        expect(result.status).toBe("optimal");
        expect(relativeError(result.objective, optimum)).toBeLessThan(tolerance);
        await expectFeasible(result, { case: id });
      });
    });

    describe.each(["map", "slpr"])(`%s on ${lp.name} with ${gradients} gradients`, (method) => {
      test.each(sample)("is feasible and at the optimum, proved or not, on %s", async (id, optimum) => {
        const result = await solve(plant, { case: id, lp, method, gradients });
        if (id === "base") expect(result.status).toBe("optimal");
        expect(relativeError(result.objective, optimum)).toBeLessThan(result.status === "optimal" ? tolerance : 1e-5);
        await expectFeasible(result, { case: id });
      });
    });
  }
}
