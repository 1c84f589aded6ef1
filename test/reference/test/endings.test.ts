import { Model, math, solve } from "@stepbound/solver";
import { describe, expect, test } from "vitest";
import { backends } from "./plant.js";

/** A model in two variables that start at (2, 1). */
function model(build, bounds = {}) {
  const built = new Model("small");
  build(built, built.variable("x", { start: 2, ...bounds }), built.variable("y", { start: 1, ...bounds }));
  return built;
}

for (const lp of backends) {
  describe.each(["map", "slpr", "pslp"])(`%s on ${lp.name}`, (method) => {
    const run = (...definition) => solve(model(...definition), { lp, method });

    test("finds an optimum that is no vertex", async () => {
      const result = await run((m, x, y) => {
        m.constraint("disc", math`${x}^2 + ${y}^2 <= 2`);
        m.maximize(math`${x} + ${y}`);
      });
      expect(result.status).toBe("optimal");
      expect(result.objective).toBeCloseTo(2, 6);
      expect(result.constraints.disc.marginal).toBeCloseTo(0.5, 4);
    });

    test("steps back from where the model is undefined", async () => {
      const result = await run((m, x, y) => m.minimize(math`4 * ${x} - log(${x} - 1.5) + (${y} - 3)^2`));
      expect(result.status).toBe("optimal");
      expect(result.variables.x.value).toBeCloseTo(1.75, 4);
    });

    test("solves an LP at once", async () => {
      const build = (m, x, y) => {
        m.constraint("budget", math`${x} + 2 * ${y} <= 1000`);
        m.maximize(math`${x} + 3 * ${y}`);
      };
      expect(await run(build, { lower: 0 })).toMatchObject({ status: "optimal", objective: 1500, iterations: 1 });
    });

    test("reports an unbounded model", async () => {
      const result = await run((m, x, y) => {
        m.constraint("above", math`${y} >= 1 / (1 + ${x}^2)`);
        m.maximize(math`${y}`);
      });
      expect(result.status).toBe("unbounded");
    });

    test("reports an infeasible model", async () => {
      const result = await run((m, x, y) => {
        m.constraint("disc", math`${x}^2 + ${y}^2 <= 1`);
        m.constraint("far", math`${x} + ${y} >= 3`);
        m.minimize(math`${x}`);
      });
      expect(result.status).toBe("infeasible");
    });
  });
}
