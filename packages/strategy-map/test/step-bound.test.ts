import { classicalSettings } from "@stepbound/core/classical";
import { describe, expect, test } from "vitest";
import { adaptiveStepBound, publishedStepBound } from "../src/step-bound.js";

const startingAtOne = { ...classicalSettings({}), firstStepBound: 1 };

/** Judges a step of one variable that takes the violation `from` one value `to` another. */
function judge(bound, from, to, move = 1) {
  return [bound.judge({ violation: from }, { violation: to, step: Float64Array.of(move) }), bound.size];
}

describe.each([publishedStepBound, adaptiveStepBound])("$name", (create) => {
  test("takes a step that stays near the rows", () =>
    expect(judge(create(startingAtOne), 0.2, 0.59)).toEqual([true, 1]));
  test("rejects one that strays, and halves", () =>
    expect(judge(create(startingAtOne), 0.2, 0.61)).toEqual([false, 0.5]));
  test("rejects an undefined point, and halves", () => {
    const bound = create(startingAtOne);
    expect([bound.judge({ violation: 0 }, undefined), bound.size]).toEqual([false, 0.5]);
  });
});

test("only the published rule rejects a step that lowers a large violation by a little", () => {
  expect(judge(publishedStepBound(startingAtOne), 10, 9)).toEqual([false, 0.5]);
  expect(judge(adaptiveStepBound(startingAtOne), 10, 9)).toEqual([true, 1]);
});

test("the published rule sees a cycle in a violation that stays the same", () => {
  expect(judge(publishedStepBound(startingAtOne), 0.2, 0.20005)).toEqual([false, 0.5]);
});

test("the adaptive rule halves when a step turns back, and doubles after three steps onward at the bound", () => {
  const bound = adaptiveStepBound(startingAtOne);
  const sizes = [1, -1, -0.5, -0.5, -0.5, -0.1, -0.1, -0.1].map((move) => judge(bound, 0, 0, move)[1]);
  expect(sizes).toEqual([1, 0.5, 0.5, 0.5, 1, 1, 1, 1]);
});
