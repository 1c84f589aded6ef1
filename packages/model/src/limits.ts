import { InputError } from "./input-error.js";
import { quote } from "./messages.js";
import type { Problem } from "./problem.js";
import type { Algebra } from "./tape/algebra.js";
import { firstOperation } from "./tape/tape.js";

/** Throws unless some number lies between the two bounds. */
export function checkBounds(kind: string, name: string, lower: number, upper: number): void {
  if (lower <= upper && lower < Infinity && upper > -Infinity) return;
  let fault = `lower bound ${lower} is above its upper bound ${upper}`;
  if (!(lower < Infinity)) fault = `lower bound cannot be ${lower}`;
  else if (!(upper > -Infinity)) fault = `upper bound cannot be ${upper}`;
  throw new InputError(`${kind} ${quote(name)}: its ${fault}`);
}

/** Throws on the first bound or start that makes no sense. */
export function checkLimits({ variables, rows }: Pick<Problem, "variables" | "rows">): void {
  const { names, lower, upper, start } = variables;
  for (let j = 0; j < names.length; j++) {
    checkBounds("variable", names[j], lower[j], upper[j]);
    if (!Number.isFinite(start[j]))
      throw new InputError(`variable ${quote(names[j])}: its start cannot be ${start[j]}`);
  }
  for (let i = 0; i < rows.names.length; i++) checkBounds("constraint", rows.names[i], rows.lower[i], rows.upper[i]);
}

/** An infinite parameter can stand for an absent bound, but cannot be a coefficient. */
export function checkParameters({ tape, parameterNames, parameterValues }: Algebra): void {
  if (parameterValues.every(Number.isFinite)) return;
  const used = new Uint8Array(tape.ops.length);
  for (const node of tape.termNodes) used[node] = 1;
  for (const node of tape.termWeights) used[node] = 1;
  for (let node = used.length - 1; node >= firstOperation(tape); node--) {
    if (!used[node]) continue;
    used[tape.left[node]] = 1;
    used[tape.right[node]] = 1;
  }
  const k = parameterValues.findIndex((value, index) => !Number.isFinite(value) && used[tape.inputCount + index]);
  if (k >= 0) throw new InputError(`parameter ${quote(parameterNames[k])} must be finite, not ${parameterValues[k]}`);
}
