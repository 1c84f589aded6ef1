import { InputError } from "./input-error.js";
import { quote } from "./messages.js";
import type { Problem } from "./problem.js";
import type { Algebra } from "./tape/algebra.js";
import { firstOperation, type Tape } from "./tape/tape.js";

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

/** The indexes of the parameters that some of these nodes are computed from. */
function parametersOf(tape: Tape, ...lists: Iterable<number>[]): number[] {
  const used = new Uint8Array(tape.ops.length);
  for (const nodes of lists) for (const node of nodes) used[node] = 1;
  for (let node = used.length - 1; node >= firstOperation(tape); node--) {
    if (!used[node]) continue;
    used[tape.left[node]] = 1;
    used[tape.right[node]] = 1;
  }
  return Array.from({ length: tape.parameterCount }, (_, k) => k).filter((k) => used[tape.inputCount + k]);
}

/** Throws if a requirement is broken, or a coefficient is infinite. An infinite parameter can stand for an absent bound. */
export function checkParameters({ tape, requirements, evaluator, parameterNames, parameterValues }: Algebra): void {
  const broken = requirements.find(({ node }) => !evaluator.values[node]);
  if (broken) {
    const values = parametersOf(tape, [broken.node]).map((k) => `${quote(parameterNames[k])} is ${parameterValues[k]}`);
    throw new InputError(values.length > 0 ? `${broken.reason}, but ${values.join(" and ")}` : broken.reason);
  }
  if (parameterValues.every(Number.isFinite)) return;
  const k = parametersOf(tape, tape.termNodes, tape.termWeights).find((k) => !Number.isFinite(parameterValues[k]));
  if (k === undefined) return;
  throw new InputError(`parameter ${quote(parameterNames[k])} must be finite, not ${parameterValues[k]}`);
}
