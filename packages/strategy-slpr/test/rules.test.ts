import { classicalSettings } from "@stepbound/core/classical";
import { expect, test } from "vitest";
import { betaFor, isNearlyFeasible } from "../src/acceptance.js";
import { createStepBounds } from "../src/step-bounds.js";

/** The bounds of two variables, which start at 1, after these steps. */
function after(...steps) {
  const bounds = createStepBounds(2, classicalSettings({ preset: "published" }));
  for (const step of steps) bounds.follow(Float64Array.from(step));
  return [...bounds.sizes];
}

test("a counter at ±3 doubles its bound and starts again", () => {
  expect(after([1, -1], [1, -1])).toEqual([1, 1]);
  expect(after([1, -1], [1, -1], [1, -1])).toEqual([2, 2]);
  expect(after([1, -1], [1, -1], [1, -1], [2, -2], [2, -2])).toEqual([2, 2]);
});

test("a step at the other bound counts down, and one inside resets the counter", () => {
  expect(after([1, 1], [1, 1], [-1, 0.5], [1, 1], [1, 1])).toEqual([2, 1]);
});

test("β just exceeds the largest multiplier, and is never zero", () => {
  expect(betaFor(Float64Array.of(2, -40))).toBeCloseTo(44);
  expect(betaFor(Float64Array.of(0))).toBeGreaterThan(0);
});

test("ε-feasibility counts the right-hand sides of the violated rows alone", () => {
  const limits = { lower: Float64Array.of(6, -Infinity), upper: Float64Array.of(6, 1000) };
  const at = { rowLower: [0, -Infinity], rowUpper: [0, 10], scale: { rows: [2, 1] } };
  const missedBy = (violation) => ({ rowChange: Float64Array.of(-violation, 0), violation, feasible: false });
  expect(isNearlyFeasible(limits, at, missedBy(1.9))).toBe(true);
  expect(isNearlyFeasible(limits, at, missedBy(2.1))).toBe(false);
});
