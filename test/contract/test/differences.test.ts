// Smooth models whose derivatives come from central differences.
import { verify } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { expect, test } from "vitest";
import { problemOf, run, valuesOf } from "./harness.js";

const differenced = (problem, options) => run(problem, { gradients: "central", ...options });

test("a polynomial is fitted though its normal equations are ill-conditioned", async () => {
  const powers = [0, 1, 2, 3, 4, 5, 6, 7];
  const squares = Array.from({ length: 20 }, (_, k) => {
    const u = (0.09 * k) ** 2;
    return `(${powers.map((p) => `${u ** p} * a${p}`).join(" + ")} - ${40 * Math.cos(3 * u)})^2`;
  });
  const variables = Object.fromEntries(powers.map((p) => [`a${p}`, { start: 1 }]));
  const problem = problemOf(variables, `min ${squares.join(" + ")}`);
  const result = await differenced(problem);
  expect(result.status).toBe("optimal");
  expect(result.objective / (await run(problem)).objective).toBeCloseTo(1, 4);
});

test("the truncation error of a gradient of 0 does not set its variable's scale", async () => {
  const scales: number[] = [];
  const start = () => ({
    propose({ scale }) {
      scales.push(...scale.variables);
      return { multipliers: [], stepBound: 0, stop: "Seen." };
    },
    judge: () => false,
  });
  const problem = problemOf({ x: { start: 1 }, z: {} }, "min (x - 2)^2 + z^3 / 10 + z^4");
  await differenced(problem, { strategy: { name: "spy", start } });
  expect(scales.slice(0, 2)).toEqual([1, 1]);
});

test("the rounding of terms that cancel is neither noise nor a kink", async () => {
  const roughnessOf = (objective, constraints, x) => {
    const problem = problemOf({ x: { start: x[0] }, y: { start: x[1] } }, objective, constraints);
    return differentiate(problem, { gradients: "central" }).adaptDifferences(Float64Array.from(x));
  };
  const mixing = "min 31 * x * log(4.8 * x) + 6 * y * log(0.9 * y) + 1e-4 * (y - 0.45)^2 - 6 * y * log(0.9 * y) - 13.5";
  expect((await roughnessOf(mixing, {}, [0.5, 0.45]))?.hasKink).toBeFalsy();
  const decay = { decay: "0.1 * exp(-9 * y) + 0.36 * x - 0.036 = 0" };
  expect((await roughnessOf("min x + y", decay, [0.1, 3.4]))?.rows[0]).toBeFalsy();
});

test("a start at which shorter differences are needed, and no step helps, is left by restoration", async () => {
  const rows = { first: "(x - y * y) * (x - sin(y)) = 0", second: "(cos(y) - x) * (y - cos(x)) = 0" };
  expect(await differenced(problemOf({ x: {}, y: {} }, undefined, rows))).toMatchObject({ status: "optimal" });
});

test("a multiplier that rests on truncation error is not offered as optimal", async () => {
  // Hock and Schittkowski's problem 13. Near (1, 0), the marginal is 2 / (3·(1 − x)²).
  const variables = { x: { lower: 0 }, y: { lower: 0 } };
  const result = await differenced(problemOf(variables, "min (x - 2)^2 + y^2", { cusp: "(1 - x)^3 - y >= 0" }));
  const [x] = valuesOf(result);
  expect(x).toBeCloseTo(1, 2);
  const isRight = Math.abs(1.5 * (1 - x) ** 2 * result.constraints.cusp.marginal - 1) < 1e-3;
  expect(result.status !== "optimal" || isRight).toBe(true);
});

test("steep walls do not excuse the slope of the valley between them", async () => {
  const problem = problemOf({ x: { start: 1 }, y: { start: 1 } }, "min 1e12 * (x - y)^2 + 40 * x");
  const { optimal } = await verify(differentiate(problem, { gradients: "central" }), Float64Array.of(1, 1));
  expect(optimal).toBe(false);
});

test("nor does a constant in the objective", async () => {
  const problem = problemOf({ x: { start: -1.2 }, y: { start: 1 } }, "min 1e4 + 1e10 * (y - x^2)^2 + (1 - x)^2");
  const { status, objective } = await differenced(problem, { maxIterations: 200 });
  expect(status !== "optimal" || objective < 1e4 + 1e-3).toBe(true);
});

/** A cubic in raw readings near `middle`, fitted to data that a cubic passes through. */
function trend(middle) {
  const squares = Array.from({ length: 31 }, (_, k) => {
    const [t, u] = [middle + k - 15, (k - 15) / 15];
    return `(a + b * ${t} + c * ${t ** 2} + d * ${t ** 3} - ${5 + 2 * u + u ** 2 + 3 * u ** 3})^2`;
  });
  return problemOf({ a: {}, b: {}, c: {}, d: {} }, `min ${squares.join(" + ")}`);
}

test.each([400, 600, 800, 1000, 2005])("a fit to readings near %d is exact, or else not optimal", async (middle) => {
  const { status, objective } = await differenced(trend(middle));
  expect(status === "stalled" || objective < 1e-6).toBe(true);
  if (middle <= 600) expect(objective).toBeLessThan(1e-6);
});
