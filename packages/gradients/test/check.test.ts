import { Model, math } from "@stepbound/model";
import { expect, test } from "vitest";
import { checkDerivatives } from "../src/index.js";
import { byHand } from "./by-hand.js";

function written({ scale = 1, slip = 1, bend = 1, columns = [0, 1] }) {
  return byHand(([x, y]) => [scale * x * y, x ** 3 + y], {
    start: [2, 3],
    rows: [columns],
    derivatives([x, y], gradient, jacobian) {
      gradient.set([3 * x * x, slip]);
      jacobian.set([scale * y * slip, scale * x].slice(0, columns.length));
    },
    hessian: {
      sparsity: { starts: Int32Array.of(0, 1, 2), columns: Int32Array.of(0, 0) },
      evaluate: ([x], weight, [rowWeight], values) => values.set([6 * x * weight, scale * rowWeight * bend]),
    },
  }).problem;
}

test.each([1e-9, 1, 1e9])(
  "finds nothing in right derivatives, and each slip in wrong ones, at scale %d",
  async (scale) => {
    const right = await checkDerivatives(written({ scale }));
    expect(right.wrong).toEqual([]);
    expect(right.checked).toBeGreaterThanOrEqual(4);
    const { wrong } = await checkDerivatives(written({ scale, slip: 1.001 }));
    expect(wrong.map(({ constraint, variable }) => [constraint, variable])).toEqual([
      ["r0", "x0"],
      [undefined, "x1"],
    ]);
    expect(wrong[1].message).toBe('d(objective)/d("x1") is given as 1.001, but differences give 1');
  },
);

test("finds a slope that the sparsity leaves out", async () => {
  expect((await checkDerivatives(written({ columns: [0] }))).wrong).toMatchObject([
    { kind: "missing", constraint: "r0", variable: "x1" },
  ]);
});

test("finds a wrong second derivative", async () => {
  const { wrong } = await checkDerivatives(written({ bend: 2 }));
  expect(wrong).toMatchObject([{ kind: "second", constraint: "r0", variable: "x1", secondVariable: "x0", given: 2 }]);
});

test("finds a derivative that is NaN", async () => {
  expect((await checkDerivatives(written({ slip: Number.NaN }))).wrong).toHaveLength(2);
});

test.each([
  ["1e12 + x + y^2", 0],
  ["sqrt(x) + y", 0],
  ["log(x) + y", 0],
  ["sqrt(x * y)", 0],
  ["abs(y) + max(x, 1)", 1],
  ["sin(1e4 * x) + y", 1],
  ["x * log(x) + y", 1e-9],
])("raises no false alarm on %s at x = %d", async (formula, start) => {
  const model = new Model();
  model.variable("x", { lower: 0, start });
  model.variable("y");
  model.minimize(math(formula));
  expect((await checkDerivatives(model.compile())).wrong).toEqual([]);
});

test("calls an async model no more often at once than it is allowed", async () => {
  const load = { now: 0, most: 0 };
  const f = async ([x, y, z]) => {
    load.most = Math.max(load.most, ++load.now);
    await new Promise((resolve) => setTimeout(resolve));
    load.now--;
    return [x * y * z];
  };
  await checkDerivatives(byHand(f, { start: [1, 2, 3] }).problem, { concurrency: 1 });
  expect(load.most).toBe(1);
});

test.each([
  [written({}), { at: [1, Number.NaN] }, /at must list a finite number for each of the 2 variables/],
  [written({}), { at: { x0: 1, x1: 2 } }, /at must list/],
  [written({}), { tolerance: Number.NaN }, /tolerance must be a number/],
  [new Model(), {}, /expected a problem/],
])("refuses mistake %#", (problem, options, message) =>
  expect(checkDerivatives(problem, options)).rejects.toThrow(message),
);
