import { describe, expect, test } from "vitest";
import { backends, problemOf, run } from "./harness.js";

/** The optimum is −√2 − 1 at x = y = −√½, z = 1. */
const variables = { x: { start: 0.5 }, y: { start: 0.1 }, z: { lower: 0, upper: 1 } };
const rows = { disc: "x^2 + y^2 <= 1", cap: "x - y + z <= 4" };
const problem = problemOf(variables, "min x + y - z", rows);
const OPTIMUM = -Math.SQRT2 - 1;

const strategyOf = (propose, judge = () => true) => ({
  name: "custom",
  start: () => ({ propose: (at) => ({ multipliers: [], stepBound: 1, ...propose(at) }), judge }),
});
const stepOf = (length) => (at) => ({ step: at.x.map(() => length) });
const claims = [0, 1, -1, 1e30, -1e30, Infinity, Number.NaN].map((value) => Float64Array.of(value, value));

function expectNoFalseClaim(result) {
  if (result.status === "optimal") expect(result.objective).toBeCloseTo(OPTIMUM, 5);
  else expect(["stalled", "failed", "iteration-limit"]).toContain(result.status);
  expect(result.feasible).toBe(true);
  expect(result.constraints.disc.value).toBeLessThanOrEqual(1 + 1e-5);
}

describe.each(backends)("with %s", (_, { lp }) => {
  test.each([
    ["does nothing", strategyOf(() => ({}))],
    ["says that it has converged", strategyOf(() => ({ stop: "Optimal." }))],
    ["offers any multipliers", strategyOf(() => ({ multipliers: claims }))],
    ["takes null steps", strategyOf(stepOf(0))],
    ["takes tiny steps", strategyOf((at) => ({ ...stepOf(-1e-13)(at), multipliers: claims }))],
    ["takes steps of NaN", strategyOf(stepOf(Number.NaN))],
    ["runs away from the limits", strategyOf(stepOf(-10))],
    ["corrects for ever", strategyOf(stepOf(-0.1), () => Float64Array.of(0.1, 0.1, 0.1))],
    ["wipes the slopes that it is shown", strategyOf((at) => ({ step: at.gradient.fill(0), multipliers: claims }))],
  ])("a strategy that %s gets no `optimal`", async (_, strategy) => {
    const result = await run(problem, { lp, strategy, maxIterations: 300 });
    expect(result.status).not.toBe("optimal");
    expectNoFalseClaim(result);
  });

  test("multipliers of the wrong sign, or of a slack row, prove nothing", async () => {
    const exact = (at) => ({ multipliers: [Float64Array.of(at.gradient[0] / at.jacobian[0])] });
    for (const row of ["x <= 2", "x >= -5"]) {
      const atWorst = problemOf({ x: { start: 2 } }, "min x", { row });
      expect((await run(atWorst, { lp, strategy: strategyOf(exact) })).status).toBe("stalled");
    }
    const atBest = problemOf({ x: { start: 2 } }, "min x", { row: "x >= 2" });
    expect((await run(atBest, { lp, strategy: strategyOf(exact) })).status).toBe("optimal");
  });

  test("a lazy strategy does not make a model infeasible", async () => {
    const outside = problemOf({ ...variables, x: { start: 3 } }, "min x + y - z", rows);
    expect(await run(outside, { lp, strategy: strategyOf(() => ({})) })).toMatchObject({
      status: "stalled",
      feasible: false,
    });
  });

  function tampered(change) {
    const backend = {
      name: "tampered",
      stillOpen: 0,
      async open() {
        const instance = await lp.open();
        backend.stillOpen++;
        return {
          solve: async (program, options) => change(await instance.solve(program, options)),
          dispose() {
            backend.stillOpen--;
            instance.dispose();
          },
        };
      },
    };
    return backend;
  }
  const filled = (field, value) => (answer) => ({ ...answer, [field]: answer[field]?.map(() => value) });
  const faults = [
    ["calls every LP infeasible", () => ({ status: "infeasible" })],
    ["calls every LP unbounded", () => ({ status: "unbounded" })],
    ["always runs out of time", () => ({ status: "limit" })],
    ["gives zero steps", filled("primals", 0)],
    ["gives steps of NaN", filled("primals", Number.NaN)],
    ["gives zero duals", filled("duals", 0)],
    ["gives duals of NaN", filled("duals", Number.NaN)],
  ];

  test.each(faults)("a back end that %s gets no false status, and is closed", async (_, change) => {
    const backend = tampered(change);
    expectNoFalseClaim(await run(problem, { lp: backend, maxIterations: 300 }));
    expect(backend.stillOpen).toBe(0);
  });

  test.each(faults)("a back end that %s does not make a model infeasible", async (_, change) => {
    const outside = problemOf({ ...variables, x: { start: 3 } }, "min x + y - z", rows);
    const { status } = await run(outside, { lp: tampered(change), maxIterations: 300 });
    expect(["optimal", "stalled", "failed", "iteration-limit"]).toContain(status);
  });

  test("a back end that fails is quoted", async () => {
    const result = await run(problem, { lp: tampered(() => ({ status: "failed", message: "singular basis" })) });
    expect(result).toMatchObject({
      status: "failed",
      feasible: true,
      message: expect.stringContaining("singular basis"),
    });
  });

  test("a back end that throws ends the solve as failed, with the best point", async () => {
    const backend = tampered(() => {
      throw new Error("out of memory");
    });
    const result = await run(problem, { lp: backend });
    expect(result).toMatchObject({
      status: "failed",
      feasible: true,
      message: expect.stringContaining("out of memory"),
    });
    expect(backend.stillOpen).toBe(0);
  });
});

test("a supremum that no finite point reaches is no optimum", async () => {
  const { status, variables } = await run(problemOf({ x: { lower: 2 } }, "max -1 / log(x)"));
  expect(status).toBe("stalled");
  expect(variables.x.value).toBeLessThan(Infinity);
});
