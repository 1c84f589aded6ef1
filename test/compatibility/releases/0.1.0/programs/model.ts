import assert from "node:assert/strict";
import {
  adjust,
  type CompiledProblem,
  call,
  type Expression,
  type FunctionName,
  fromData,
  InputError,
  Model,
  math,
  type Named,
  nearest,
  type Operand,
  type ProblemData,
  type Simulator,
  sum,
  toData,
  type VariableOptions,
  validateProblem,
} from "@stepbound/model";
import { field, hyperbola, near } from "./shared.js";

const model = new Model("forms");
const cap: Named = model.parameter("cap.high", 9);
const options: VariableOptions = { lower: 0, upper: cap, start: cap.over(3), unit: "t" };
const x = model.variable("x", options);
// Names with brackets, and names that are no function of this release.
const y = model.variable("share[1]", { start: 2, integer: true });
model.variable("hypot", { binary: true });
model.parameter("erf", 5);
model.parameter("lookup", 7);

const limit = (name: string, relation: Expression): void => model.constraint(name, relation);
limit("methods", x.plus(1).minus(y).times(4).over(2).pow(2).atMost(20));
limit("range", sum([x, y], new Set<Operand>([1]), 2).between(0, cap));
limit("text", math("x^2 + cap.high + erf * hypot + lookup >= 1"));
limit("sides", x.times(y).equals(x.plus(1)));
limit("branch", math`if(and(${x} > 0, not(${y} = 0)), max(${x}, ${y}, 1), -1)`.atLeast(0));
const unary: FunctionName[] = [
  "sqrt",
  "exp",
  "log",
  "log10",
  "sin",
  "cos",
  "tan",
  "atan",
  "tanh",
  "abs",
  "floor",
  "ceil",
];
for (const name of unary) limit(name, call(name, x).atMost(100));
model.minimize(math`-${x}^2 + 2^3^2 + pi`);
model.require(math`${cap} > 0`, "the cap must be positive");
assert.equal(y.name, "share[1]");

const problem: CompiledProblem = model.compile();
const rows = new Float64Array(problem.rows.names.length);
near(await problem.evaluate(problem.variables.start, rows), 503 + Math.PI);
assert.deepEqual([...rows.subarray(0, 5)], [16, 8, 25, 2, 3]);
for (const [k, name] of unary.entries()) near(rows[5 + k], Math[name as "sqrt"](3));
assert.deepEqual(problem.variables.names, ["x", "share[1]", "hypot"]);
assert.deepEqual([...(problem.variables.integer ?? [])], [0, 1, 1]);

const changed = adjust(problem, { "cap.high": 12, "share[1].fixed": 1, "methods.upper": 30 });
assert.deepEqual([changed.variables.start[0], changed.variables.upper[0], changed.variables.lower[1]], [4, 12, 1]);
assert.equal(changed.rows.upper[0], 30);
assert.throws(() => adjust(problem, { "cap.high": 0 }), InputError);

const data: ProblemData | undefined = toData(field().compile());
assert.equal(data?.formatVersion, 1);
assert.equal(fromData(JSON.parse(JSON.stringify(data))).cases.long.set.fence, 30);

const simulated = new Model();
const square: Simulator<"side", "area"> = {
  inputs: { side: simulated.variable("side", { start: 3 }) },
  outputs: ["area"],
  run: async ({ side }) => ({ area: side * side }),
  derivatives: ({ side }) => ({ area: { side: 2 * side } }),
};
const outputs: Record<"area", Named> = simulated.simulator("square", square);
simulated.maximize(outputs.area);
assert.equal(await simulated.compile().evaluate(Float64Array.of(3), new Float64Array()), 9);
assert.equal(toData(simulated.compile()), undefined);

validateProblem(hyperbola);
assert.throws(() => validateProblem({}), { name: "InputError" });
assert.equal(nearest("lenght", ["width", "length"]), "length");
