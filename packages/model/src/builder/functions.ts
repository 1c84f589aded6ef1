import { quote, suggestion } from "../messages.js";
import { isUnary, Op } from "../tape/operations.js";
import { combine, type Expression, Form, faulty, fold, type Operand } from "./expression.js";

// biome-ignore format: a list of words
export type FunctionName =
  | "sqrt" | "exp" | "log" | "ln" | "log10" | "pow" | "sum" | "product" | "min" | "max"
  | "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "atan2" | "sinh" | "cosh" | "tanh" | "asinh" | "acosh" | "atanh"
  | "abs" | "floor" | "ceil" | "remainder" | "if" | "and" | "or" | "not";

/** The functions that have the name of their operation. */
// biome-ignore format: a list of words
const PLAIN = [
  "sqrt", "exp", "log", "log10", "abs", "floor", "ceil", "sin", "cos", "tan", "asin", "acos", "atan", "atan2",
  "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "min", "max", "remainder", "and", "or", "not",
] satisfies FunctionName[];

const FUNCTIONS = new Map<string, number>([
  ...PLAIN.map((name) => [name, Op[name]] as const),
  ["ln", Op.log],
  ["pow", Op.power],
  ["sum", Op.add],
  ["product", Op.multiply],
  ["if", Form.choice],
]);

const VARIADIC: readonly number[] = [Op.add, Op.multiply, Op.min, Op.max, Op.and, Op.or];

export function callWith(name: string, operands: readonly Operand[]): Expression {
  const op = FUNCTIONS.get(name);
  if (op === undefined) return faulty(`unknown function ${quote(name)}${suggestion(name, FUNCTIONS.keys())}`);
  if (VARIADIC.includes(op)) return operands.length > 0 ? fold(op, operands) : faulty(`${name} needs an argument`);
  const count = op === Form.choice ? 3 : isUnary(op) ? 1 : 2;
  if (operands.length === count) return combine(op, operands);
  return faulty(`${name} takes ${count} argument${count === 1 ? "" : "s"}, not ${operands.length}`);
}

/** Any function of the `math` template, for code that generates formulas: `call("log", x)`. */
export function call(name: FunctionName, ...operands: readonly Operand[]): Expression {
  return callWith(String(name), operands);
}
