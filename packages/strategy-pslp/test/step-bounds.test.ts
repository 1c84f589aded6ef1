import { classicalSettings } from "@stepbound/core/classical";
import { expect, test } from "vitest";
import { createStepBounds } from "../src/step-bounds.js";

/** The bounds of two variables, which start at 1, after these steps. */
function after(...steps) {
  const bounds = createStepBounds(2, classicalSettings({ preset: "published" }));
  for (const step of steps) bounds.follow(Float64Array.from(step));
  return [...bounds.sizes];
}

test("a change of sign halves that variable's bound alone", () => {
  expect(after([1, 0.2], [-0.3, 0.2])).toEqual([0.5, 1]);
});

test("three steps running at the same bound double it, and the count starts again", () => {
  expect(after([1, -1], [1, -1])).toEqual([1, 1]);
  expect(after([1, -1], [1, -1], [1, -1])).toEqual([2, 2]);
  expect(after([1, -1], [1, -1], [1, -1], [2, -2], [2, -2])).toEqual([2, 2]);
});

test("a step inside the bound, or at the other one, breaks the run", () => {
  expect(after([1, 1], [1, 1], [0.5, -1], [1, -0.5])).toEqual([1, 0.5]);
});
