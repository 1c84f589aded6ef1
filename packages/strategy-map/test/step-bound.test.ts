import { classicalSettings } from "@stepbound/core/classical";
import { describe, expect, test } from "vitest";
import { adaptiveStepBound, publishedStepBound } from "../src/step-bound.js";

const startingAtOne = { ...classicalSettings({}), firstStepBound: 1 };

/** Judges a step that takes the violation `from` one value `to` another. */
function judge(bound, from, to, rest = {}) {
  const outcome = { from: { violation: from }, to: { violation: to }, gainRatio: 0.5, heldBack: true, ...rest };
  return [bound.judge(outcome), bound.size];
}

describe.each([publishedStepBound, adaptiveStepBound])("$name", (create) => {
  test("takes a step that stays near the rows", () =>
    expect(judge(create(startingAtOne), 0.2, 0.59)).toEqual([true, 1]));
  test("rejects one that strays, and halves", () =>
    expect(judge(create(startingAtOne), 0.2, 0.61)).toEqual([false, 0.5]));
  test("takes one that lowers a large violation by a little", () =>
    expect(judge(create(startingAtOne), 10, 9)).toEqual([true, 1]));
  test("rejects an undefined point, and halves", () => {
    const bound = create(startingAtOne);
    expect([bound.judge(undefined), bound.size]).toEqual([false, 0.5]);
  });
});

test("the published rule sees a cycle in a violation that stays the same, and never grows", () => {
  expect(judge(publishedStepBound(startingAtOne), 0.2, 0.20005)).toEqual([false, 0.5]);
  expect(judge(publishedStepBound(startingAtOne), 0.2, 0.1, { gainRatio: 1 })).toEqual([true, 1]);
});

test("the published rule sees a cycle in a swing back to the point before, and in no other", () => {
  const [here, there] = [
    { objective: 5, violation: 0.1 },
    { objective: 6, violation: 0.2 },
  ];
  const afterStepTo = (to) => {
    const bound = publishedStepBound(startingAtOne);
    bound.judge({ from: here, to: there });
    return [bound.judge({ from: there, to }), bound.size];
  };
  expect(afterStepTo(here)).toEqual([false, 0.5]);
  expect(afterStepTo({ ...here, objective: 4 })).toEqual([true, 1]);
});

test("the adaptive rule halves on a poor gain and doubles on a good one, up to a limit", () => {
  const bound = adaptiveStepBound(startingAtOne);
  expect([0, 0.5, 1, 1, 1, 1].map((share) => judge(bound, 0, 0, { gainRatio: share })[1])).toEqual([
    0.5, 0.5, 1, 2, 4, 4,
  ]);
});

test("the adaptive rule leaves the bound alone while steps converge inside it", () => {
  for (const share of [0, 1]) {
    expect(judge(adaptiveStepBound(startingAtOne), 0.1, 0.01, { gainRatio: share, heldBack: false })).toEqual([
      true,
      1,
    ]);
  }
});
