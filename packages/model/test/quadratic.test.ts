import { expect, test } from "vitest";
import { adjust, Model, math, sum } from "../src/index.js";
import { quadraticTerms } from "../src/internal.js";

function compile(formula) {
  const model = new Model();
  model.variable("x");
  model.variable("y");
  model.parameter("p", 2);
  model.constraint("line", math`x - y / 4 + p <= 1`);
  model.minimize(math(formula));
  return model.compile();
}

test("multiplies out products of sums", () => {
  const { objective, rows } = quadraticTerms(compile("(x + 2 * y + 1) * (y - p) - (x - y)^p + 2 * y^2 - y * y"));
  expect(objective).toEqual({
    constant: -2,
    linear: new Map([
      [0, -2],
      [1, -3],
    ]),
    products: [
      { first: 0, second: 0, coefficient: -1 },
      { first: 0, second: 1, coefficient: 3 },
      { first: 1, second: 1, coefficient: 2 },
    ],
  });
  expect(rows).toEqual([
    {
      constant: 2,
      linear: new Map([
        [0, 1],
        [1, -0.25],
      ]),
      products: [],
    },
  ]);
});

test.each(["x * y * x", "x / y", "log(x) + y", "x^3", "(x * y)^2", "p^x"])("%s is not quadratic", (formula) => {
  expect(quadraticTerms(compile(formula)).objective).toBeUndefined();
});

test("follows parameters", () => {
  const { objective } = quadraticTerms(adjust(compile("p * log(x) + exp(p) * x * y"), { p: 0 }));
  expect(objective.products).toEqual([{ first: 0, second: 1, coefficient: 1 }]);
});

test("squares of long sums share one allowance, and leave room for a pool", () => {
  const model = new Model();
  const xs = Array.from({ length: 720 }, (_, j) => model.variable(`x${j}`));
  const square = sum(xs).pow(2);
  for (const name of ["first", "second"]) model.constraint(name, square.atMost(1));
  model.constraint("pool", xs[0].times(sum(xs)).atMost(1));
  const { rows } = quadraticTerms(model.compile());
  expect(rows.map((row) => row?.products.length)).toEqual([(720 * 721) / 2, undefined, 720]);
}, 30_000);
