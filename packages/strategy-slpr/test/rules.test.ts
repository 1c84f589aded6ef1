import { classicalSettings } from "@stepbound/core/classical";
import { expect, test } from "vitest";
import { betasFor, isNearlyFeasible, meritChange } from "../src/acceptance.js";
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

test("each β just exceeds its multiplier, and none is zero", () => {
  expect([...betasFor(Float64Array.of(2, -40, 0))]).toEqual([2.2, 44, 0.44]);
  expect(betasFor(Float64Array.of(0))[0]).toBeGreaterThan(0);
});

test("the merit weighs each row's change of violation by its own β", () => {
  const at = { objective: 5, rowLower: [1, -Infinity], rowUpper: [1, 2] };
  expect(meritChange(at, { objective: 4, rowChange: [0.75, 3] }, Float64Array.of(4, 10))).toBe(-1 - 3 + 10);
});

test("ε-feasibility counts the right-hand sides of the violated rows alone", () => {
  const limits = { lower: Float64Array.of(6, -Infinity), upper: Float64Array.of(6, 1000) };
  const at = { rowLower: [0, -Infinity], rowUpper: [0, 10], scale: { rows: [2, 1] } };
  const missedBy = (violation) => ({ rowChange: Float64Array.of(-violation, 0), violation, feasible: false });
  expect(isNearlyFeasible(limits, at, missedBy(1.9))).toBe(true);
  expect(isNearlyFeasible(limits, at, missedBy(2.1))).toBe(false);
});
