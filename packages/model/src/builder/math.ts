import { describe, printable } from "../messages.js";
import { Op } from "../tape/operations.js";
import {
  asExpression,
  combine,
  Expression,
  Form,
  faultOf,
  faulty,
  isComparison,
  isFaulty,
  type Operand,
} from "./expression.js";
import { callWith } from "./functions.js";
import { type Place, parse, type Step } from "./parser.js";

/** How many characters a message shows on each side of a mistake. */
const CONTEXT = 40;

/** A template in a loop hands over the same strings each time, so it is parsed once. */
const parsed = new WeakMap<readonly string[], Step[]>();

function show(value: unknown): string {
  return typeof value === "number" || value instanceof Expression ? value.toString() : "(…)";
}

function locate(parts: readonly string[], values: readonly unknown[], { part, offset }: Place): string {
  const pieces = parts.map((text, k) => (k + 1 < parts.length ? text + show(values[k]) : text));
  const whole = pieces.join("");
  const at = pieces.slice(0, part).join("").length + offset;
  const before = (at > CONTEXT ? "…" : "") + whole.slice(Math.max(0, at - CONTEXT), at);
  const rest = whole.slice(at, at + CONTEXT) + (whole.length > at + CONTEXT ? "…" : "");
  return `at column ${at + 1} of \`${printable(`${before}▸${rest}`.replace(/\s+/g, " ").trim())}\``;
}

/** Puts the place before any suggestion, which ends the message. */
export function placed(reason: string, place: string): string {
  const hint = reason.lastIndexOf("; did you mean ");
  return hint < 0 ? `${reason} ${place}` : `${reason.slice(0, hint)} ${place}${reason.slice(hint)}`;
}

function operate(op: number, stack: Operand[]): Operand {
  const right = stack.pop() as Operand;
  if (op === Op.negate) return typeof right === "number" ? -right : combine(op, [right]);
  const left = stack.pop() as Operand;
  if (isComparison(op) && left instanceof Expression && isComparison(left.op)) {
    const second = combine(op, [left.operands[1], right]);
    return combine(Op.and, [left, second]);
  }
  return combine(op, [left, right]);
}

/**
 * Reads a formula or a comparison: math`${flow} * log(${ratio}) >= 2`. It knows `+ - * / ^`, `<= >= =`, ranges such as
 * `1 <= x <= 2`, and the usual functions. A bare name stands for the model's variable or parameter of that name.
 */
export function math(
  formula: TemplateStringsArray | readonly string[] | string,
  ...values: readonly Operand[]
): Expression {
  const given: readonly unknown[] = Array.isArray(formula) ? formula : [formula];
  // A template with a stray backslash has only its raw text.
  const texts = given.map((text, k) => text ?? (formula as TemplateStringsArray)?.raw?.[k]);
  if (texts.some((text) => typeof text !== "string")) return faulty(`math takes a template, not ${describe(formula)}`);
  const parts = texts as string[];
  const steps = parsed.get(given as string[]) ?? parse(parts);
  if (Object.isFrozen(given)) parsed.set(given as string[], steps);

  const stack: Operand[] = [];
  for (const step of steps) {
    let value: Operand;
    if (step.kind === "hole") {
      value = values[step.part];
      if (isFaulty(value)) return value;
      const fault = value instanceof Expression ? undefined : faultOf(value);
      if (fault) value = faulty(fault);
    } else if (step.kind === "number") value = step.value;
    else if (step.kind === "operator") value = operate(step.op, stack);
    else if (step.kind === "call") value = callWith(step.text, stack.splice(-step.count));
    else if (step.kind === "error") value = faulty(step.text);
    else {
      value = new Expression(Form.name, [], step.text);
      value.place = () => locate(parts, values, step);
    }
    if (isFaulty(value)) return faulty(placed(value.text, locate(parts, values, step)));
    stack.push(value);
  }
  return asExpression(stack[0]);
}
