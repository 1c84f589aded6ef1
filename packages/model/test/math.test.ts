import fc from "fast-check";
import { expect, test } from "vitest";
import { call, InputError, Model, math, sum } from "../src/index.js";

function modelWithX() {
  const model = new Model();
  return { model, x: model.variable("x"), price: model.parameter("price.x", 10) };
}

function evaluated(build) {
  const { model, x } = modelWithX();
  model.minimize(build(x));
  return model.compile().evaluate(Float64Array.of(2), new Float64Array(0));
}

test.each([
  ["1 + x * 3 - 4 / x", 5],
  ["10 - x - 3", 5],
  ["16 / x / 4", 2],
  ["-x^2", -4],
  ["x^3^2", 512],
  ["x^-1 * 4", 2],
  ["x ** 3 − 2 × x", 4],
  ["1.5e1 + .5 - - + x", 17.5],
  ["price.x * (x\n + 1)", 30],
  ["max(1, x, -3) + min(x) + sum(1, 2, 3) + product(x, x, x)", 18],
  ["if(1 <= x <= 3, 7, log(-1))", 7],
  ["if(and(x > 0, x != 2), 1, pow(x, 4))", 16],
  ["if(log(-x) > 0, 1, 2)", Number.NaN],
  ["cos(pi) * ln(exp(x))", -2],
  ["3", 3],
])("%s is %d at x = 2", (formula, value) => {
  expect(evaluated(() => math(formula))).toBe(value);
});

test("an interpolated value is one operand", () => {
  expect(evaluated((x) => math`${-3}^2 * ${x.plus(1)}`)).toBe(27);
});

test("a bare name may be in any script", () => {
  const model = new Model();
  model.variable("मात्रा");
  model.minimize(math`मात्रा^2`);
  expect(model.compile().evaluate(Float64Array.of(3), new Float64Array(0))).toBe(9);
});

test("formulas can be built without templates", () => {
  expect(
    evaluated((x) =>
      sum(new Set([x, 1]), call("sqrt", x.times(8)), sum([]))
        .over(7)
        .minus(x.pow(3)),
    ),
  ).toBe(-7);
});

test.each([
  [(x) => math`2 * ${x}^2 * >= 1`, 'expected a value, but found ">=" at column 11 of `2 * x^2 * ▸>= 1`'],
  [(x) => math`2 ${x} >= 1`, "expected an operator, but found another value at column 3 of `2 ▸x >= 1`"],
  [(x) => math`(${x} + 1 >= 1`, 'a "(" is never closed at column 1'],
  [(x) => math`${x}) >= 1`, 'a ")" has no "(" at column 2'],
  [(x) => math`${x} >=`, "expected a value, but the formula ends"],
  [(x) => math`${x} >= 1,5`, 'a "," belongs between the arguments'],
  [(x) => math`sqr(${x}) >= 1`, 'unknown function "sqr" at column 1 of `▸sqr(x) >= 1`; did you mean "sqrt"?'],
  [(x) => math`log(${x}, 2) >= 1`, "log takes 1 argument, not 2"],
  [() => math`x * prise.x >= 1`, 'unknown name "prise.x" at column 5 of `x * ▸prise.x >= 1`; did you mean "price.x"?'],
  [(x) => math`${x} >= ${undefined}`, "not undefined at column 6"],
  [(x) => math`${x} >= ${Number.NaN}`, "not NaN at column 6"],
  [(x) => math`${[x, x]} >= 1`, "add one up with sum()"],
  [(x) => math`${x} + ${Infinity} >= 1`, "Infinity can be a limit, but not a term"],
  [(x) => math`${x} \u >= 1`, 'found "\\\\"'],
  [(x) => sum(1, math`${x} +* 2`).atMost(1), 'found "*" at column 4'],
  [(x) => math`if(${x}, 1, 2) >= 1`, "expected a comparison"],
])("names the constraint and the place of mistake %#", (build, message) => {
  const { model, x } = modelWithX();
  const attempt = () => model.constraint("holds", build(x));
  expect(attempt).toThrow(/^constraint "holds": /);
  expect(attempt).toThrow(message);
});

test("mutated formulas compile or give one line of our own", () => {
  const seeds = ["1 <= if(x > 0, log(x), -x^2) / (price.x + 1e-3) <= 4", "max(x, 2) * atan2(x, 1) = 3"];
  const piece = fc.oneof(
    fc.constantFrom(..."()+-*/^,<>=.e1x \n", "", "", "and(", "1e999", "__proto__("),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(4), piece), { minLength: 1, maxLength: 4 });
  const outcomes = { compiled: 0, refused: 0 };
  const property = fc.property(fc.constantFrom(...seeds), edits, (seed, changes) => {
    const formula = changes.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), seed);
    const { model } = modelWithX();
    try {
      model.constraint("row", math(formula));
      model.compile().evaluate(Float64Array.of(2), new Float64Array(1));
      outcomes.compiled++;
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^constraint "row": \P{Cc}+$/u);
      outcomes.refused++;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 4000 });
  expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(100);
}, 30_000);
