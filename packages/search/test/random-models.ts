import { differentiate } from "@stepbound/gradients";
import { call, type Expression, Model, math, sum } from "@stepbound/model";
import { type Random, randomStream } from "../src/random.js";

type Make = (a: Expression, b: Expression) => Expression;

const SMOOTH: readonly Make[] = [
  (a, b) => math`${a} * ${b}`,
  (a, b) => math`(${a} + 1) * (${b} - ${a})`,
  (a, b) => math`${a} / (1 + ${b}^2)`,
  (a, b) => math`${a}^2 + ${a} * ${b} + ${b}^2`,
  (a) => math`${a}^3 / 4`,
  (a) => math`exp(${a} / 3)`,
  (a) => math`log(1 + ${a}^2)`,
  (a, b) => math`sqrt(${a}^2 + ${b}^2 + 0.1)`,
  (a) => math`sin(2 * ${a})`,
  (a) => math`tanh(${a})`,
];

/** Kinks, jumps, poles, and functions that are undefined in places. */
const ROUGH: readonly Make[] = [
  ...(["abs", "floor", "ceil", "sqrt", "log", "log10", "cos", "tan", "atan", "asin", "acos"] as const).map(
    (name) => (a: Expression) => call(name, a),
  ),
  ...(["sinh", "cosh", "asinh", "acosh", "atanh", "erf", "xlogx", "log1p"] as const).map(
    (name) => (a: Expression) => call(name, a),
  ),
  ...[-2, -1, -0.5, 0.6, 1.5, 4, 5].map((p) => (a: Expression) => math`${a}^${p}`),
  ...(["min", "max", "atan2", "hypot"] as const).map((name) => (a: Expression, b: Expression) => call(name, a, b)),
  (a, b) => math`${a} / ${b}`,
  (a) => math`${a} / (2 * ${a} + 1)`,
  (a) => math`${a} * log(${a})`,
  (a, b) => math`${a}^${b}`,
  (a) => math`2^${a}`,
  (a, b) => math`if(or(${a} == 1, and(${b} != 0, not(${a} >= ${b}))), ${a}, remainder(${b}, 0.75))`,
  (a, b) => math`if(${a} > 0.25, log(${a}), ${b})`,
  (a, b) => math`if(${a} <= ${b}, sqrt(${b} - ${a}), 1 / (${a} - ${b}))`,
];

const pick = <Item>(items: readonly Item[], random: Random): Item => items[Math.floor(random() * items.length)];

/** Two continuous variables, and at times an integer and a switch with a big M. Its rows hold at the start. */
export function randomModel(seed: number, isRough: boolean) {
  const random = randomStream(seed, 0);
  const number = (size: number): number => Math.round(size * 100 * (2 * random() - 1)) / 100;
  const model = new Model(`random ${seed}`);
  const variables = ["x", "y"].map((name) =>
    model.variable(name, { lower: pick([-2, 0], random), upper: 2, start: 0.5 }),
  );
  if (random() < 0.6) variables.push(model.variable("n", { integer: true, lower: -1, upper: 2, start: 1 }));
  const linear = (): Expression => sum(variables.map((each) => each.times(number(2))));
  function term(depth: number): Expression {
    if (depth === 0) return random() < 0.7 ? pick(variables, random) : linear().plus(number(1));
    const make = pick(isRough && random() < 0.7 ? ROUGH : SMOOTH, random);
    return make(term(random() < 0.25 ? depth - 1 : 0), term(0));
  }
  const formula = (): Expression => sum([linear(), term(2).times(number(2)), term(1).times(number(2))]);
  let objective = formula();
  if (random() < 0.5) {
    const open = model.variable("open", { binary: true, start: 1 });
    const big = pick([10, 1e4, 1e7, 1e9], random);
    model.constraint("switch", math`${variables[0]} <= ${big} * ${open}`);
    model.constraint("either", math`${variables[1]} + 0.5 <= ${variables[0]} + 1 + ${big} * (1 - ${open})`);
    objective = objective.plus(open.times(number(2)));
  }
  model.constraint("curved", formula().atMost(1 + number(2)));
  model.constraint("straight", linear().atLeast(number(1) - 1));
  model[pick(["minimize", "maximize"] as const, random)](objective);
  return differentiate(model.compile());
}

/** Each is infinite at points of the grid, from one side or the other. */
const POLES: readonly Make[] = [
  (a) => math`log(${a})`,
  (a) => math`log1p(${a})`,
  (a) => math`atanh(${a})`,
  (a) => math`1 / ${a}`,
  (a) => math`1 / -${a}`,
  (a) => math`${a}^-1`,
  (a) => math`(-${a})^-3`,
  (a) => math`${a}^-0.5`,
  (a, b) => math`${b} / (${a} - 2)`,
  (a, b) => math`1 / (${a} * ${b})`,
];

/** Each can make a finite number of an infinite one. */
const ABSORBING: readonly Make[] = [
  ...[-2, -1, -0.5].map((p) => (a: Expression) => math`${a}^${p}`),
  ...(["exp", "atan", "tanh", "erf"] as const).map((name) => (a: Expression) => call(name, a)),
  ...(["min", "max", "atan2"] as const).map((name) => (a: Expression, b: Expression) => call(name, a, b)),
  (a, b) => math`${b} / ${a}`,
  (a, b) => math`${a}^${b}`,
  (a, b) => math`${b}^${a}`,
  (a, b) => math`remainder(${b}, ${a})`,
  (a, b) => math`1 / hypot(${a}, sqrt(${b}))`,
  (a, b) => math`if(2 * ${a} <= ${a}, ${b}, 1)`,
  (a, b) => math`if(${a} > ${b}, 1, ${b})`,
];

/** A formula that is finite where a part of it is not, as log(x)^−0.5 is at 0. */
export function poleModel(seed: number) {
  const random = randomStream(seed, 0);
  const model = new Model(`pole ${seed}`);
  const variables = ["x", "y"].map((name) => {
    const [lower, upper] = pick(
      [
        [-2, 0],
        [0, 2],
        [-2, 2],
      ],
      random,
    );
    return model.variable(name, { lower, upper });
  });
  const apply = (kinds: readonly Make[], inner: Expression): Expression =>
    pick(kinds, random)(inner, pick(variables, random));
  let formula = apply(POLES, pick(variables, random));
  if (random() < 0.5) formula = apply(random() < 0.7 ? ROUGH : SMOOTH, formula);
  formula = apply(ABSORBING, formula);
  if (random() < 0.3) formula = apply(random() < 0.5 ? ROUGH : ABSORBING, formula);
  model[pick(["minimize", "maximize"] as const, random)](formula);
  return differentiate(model.compile());
}

/** Every whole value and a grid of the others, as far as they keep the rows exactly. */
export function feasiblePoints(problem: ReturnType<typeof randomModel>, steps: number) {
  const { variables, rows } = problem;
  let points: number[][] = [[]];
  for (const [j, low] of variables.lower.entries()) {
    const count = variables.integer?.[j] ? variables.upper[j] - low : steps;
    const values = Array.from({ length: count + 1 }, (_, k) => low + (k * (variables.upper[j] - low)) / count);
    points = points.flatMap((point) => values.map((value) => [...point, value]));
  }
  const values = new Float64Array(rows.lower.length);
  return points.flatMap((point) => {
    const x = Float64Array.from(point);
    const objective = problem.evaluate(x, values) as number;
    const holds = values.every(
      (value, i) => Number.isFinite(value) && rows.lower[i] <= value && value <= rows.upper[i],
    );
    return holds && Number.isFinite(objective) ? [{ x, objective }] : [];
  });
}
