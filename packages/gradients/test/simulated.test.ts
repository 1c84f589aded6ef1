import { adjust, InputError, Model, math } from "@stepbound/model";
import { expect, test } from "vitest";
import { checkDerivatives, differentiate } from "../src/index.js";
import { gap, slopes } from "./slopes.js";

function plant({ wrap = (values) => values, derivatives } = {}) {
  const calls = [];
  const model = new Model();
  const z = model.variable("z", { start: 1 });
  const b = model.variable("b", { start: 3 });
  const a = model.variable("a", { start: 2, upper: 2 });
  const { product, square } = model.simulator("unit", {
    inputs: { a, b, gain: model.parameter("gain", 1) },
    outputs: ["product", "square"],
    run(inputs) {
      calls.push(JSON.stringify(inputs));
      return wrap({ product: inputs.gain * inputs.a * inputs.b, square: inputs.a ** 2 });
    },
    derivatives,
  });
  model.constraint("mixed", math`${product} * z + a + log(unit.square) <= 10`);
  model.constraint("algebraic", math`${z}^3 <= 10`);
  model.minimize(square);
  return { problem: model.compile(), calls };
}

const POINT = [1, 3, 2];
const EXACT = [
  [6, 2, 5],
  [3, 0, 0],
  [0, 0, 4],
];

test.each([
  ["plain", undefined],
  ["async", async (values) => values],
])("only a %s simulator's own inputs are differenced, and no point twice", async (_, wrap) => {
  const { problem, calls } = plant({ wrap });
  const differenced = differentiate(problem);
  expect(await differenced.evaluate(Float64Array.from(POINT), new Float64Array(2))).toBe(4);
  const found = await slopes(differenced, POINT);
  expect(gap(found, EXACT)).toBeLessThan(1e-9);
  expect(found[1]).toEqual([3, 0, 0]);
  await slopes(differenced, POINT.with(0, 5));
  expect([calls.length, new Set(calls).size]).toEqual([5, 5]);
  expect([...problem.rows.linear, ...problem.variables.linear]).toEqual([0, 0, 0, 0, 0]);
  expect(differenced.hessian).toBeUndefined();
});

test("differences of the whole model do not call a simulator for other variables", async () => {
  const { problem, calls } = plant({ wrap: async (values) => values });
  expect(gap(await slopes(differentiate(problem, { gradients: "forward" }), POINT), EXACT)).toBeLessThan(1e-6);
  expect(calls.length).toBe(3);
});

test("a simulator sees adjusted parameters", async () => {
  const found = await slopes(differentiate(adjust(plant().problem, { gain: 2 })), POINT);
  expect(gap(found[0], [12, 4, 8])).toBeLessThan(1e-9);
});

test("a simulator's own derivatives are exact, and are checked", async () => {
  const right = plant({ derivatives: ({ a, b }) => ({ product: { a: b, b: a }, square: { a: 2 * a } }) });
  expect(await slopes(differentiate(right.problem, { gradients: "analytic" }), POINT)).toEqual(EXACT);
  expect(right.calls.length).toBe(1);
  const { problem } = plant({ derivatives: ({ a, b }) => ({ product: { a: b }, square: { a: 2 * a } }) });
  expect((await checkDerivatives(problem)).wrong).toMatchObject([{ constraint: "mixed", variable: "b", given: 0 }]);
});

test.each([
  [{ produce: { a: 1 } }, 'unknown output "produce"; did you mean "product"?'],
  [{ product: { A: 1 } }, 'unknown input "A"; did you mean "a"?'],
  [{ product: 1 }, "gave 1, not { output: { input: slope } }"],
  [[[1, 2]], "gave an array"],
])("the slopes %j are bad input, and not zeros", async (given, message) => {
  const { problem } = plant({ derivatives: () => given });
  await expect(slopes(differentiate(problem), POINT)).rejects.toThrow(message);
});

test("analytic gradients name the simulator that has none", () => {
  expect(() => differentiate(plant().problem, { gradients: "analytic" })).toThrow(
    /simulator "unit" has no derivatives/,
  );
});

test("a missing output is bad input", () => {
  const { problem } = plant({ wrap: ({ product }) => ({ product }) });
  const attempt = () => problem.evaluate(Float64Array.from(POINT), new Float64Array(2));
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow('simulator "unit": it gave undefined for output "square"');
});
