import { InputError } from "../input-error.js";
import { describe, quote } from "../messages.js";
import type { Simulation } from "../tape/algebra.js";
import { after } from "../tape/eventually.js";
import { Leaf } from "../tape/graph.js";
import type { Operand } from "./expression.js";
import type { Scope } from "./scope.js";

/** Outside code as part of a model. Where it has no answer it may throw or give NaN. */
export interface Simulator<Input extends string, Output extends string> {
  /** Variables, parameters or numbers, under the names by which `run` gets their values. */
  readonly inputs: Readonly<Record<Input, Operand>>;
  readonly outputs: readonly Output[];
  run(inputs: Record<Input, number>): Values<Output> | Promise<Values<Output>>;
  /** d(output)/d(input) by output and then by input; what is left out is 0. Without it, finite differences serve. */
  derivatives?(inputs: Record<Input, number>): Slopes<Input, Output> | Promise<Slopes<Input, Output>>;
}

type Values<Name extends string> = Readonly<Record<NoInfer<Name>, number>>;
type Slopes<Input extends string, Output extends string> = Partial<Record<NoInfer<Output>, Partial<Values<Input>>>>;

/** Turns a simulator's named values into the arrays that a tape works with. */
export function toSimulation(scope: Scope, name: string, simulator: Simulator<string, string>): Simulation {
  const { graph } = scope;
  const refuse = (reason: string) => new InputError(`simulator ${quote(name)}: ${reason}`);
  if (typeof simulator?.run !== "function") throw refuse("it needs a run function");
  if (typeof simulator.inputs !== "object" || !simulator.inputs) throw refuse("it needs inputs, such as { flow }");
  const outputNames: string[] = Array.isArray(simulator.outputs) ? [...simulator.outputs] : [];
  if (outputNames.length === 0 || outputNames.some((output) => typeof output !== "string")) {
    throw refuse("it needs outputs, as a list of names");
  }
  if (new Set(outputNames).size < outputNames.length) throw refuse("two of its outputs have the same name");

  const columns = new Map<number, number>();
  const inputs = Object.entries(simulator.inputs).map(([key, operand]) => {
    const node = scope.nodeOf(operand, () => `simulator ${quote(name)}, input ${quote(key)}`);
    const [kind, index] = [graph.ops.items[node], graph.left.items[node]];
    if (kind >= 0 || kind === Leaf.output) {
      throw refuse(
        `input ${quote(key)} must be a variable, a parameter or a number; tie a new variable to it with a constraint`,
      );
    }
    if (kind === Leaf.variable && !columns.has(index)) columns.set(index, columns.size);
    return {
      key,
      index,
      column: kind === Leaf.variable ? columns.get(index) : undefined,
      literal: graph.literalAt(node),
    };
  });
  const named = (point: Float64Array, parameters: readonly number[]) =>
    Object.fromEntries(
      inputs.map(({ key, index, column, literal }) => [
        key,
        column === undefined ? (literal ?? parameters[index]) : point[column],
      ]),
    );
  const checked = (value: unknown, what: string): number => {
    if (typeof value !== "number") throw refuse(`it gave ${describe(value)} for ${what}, where a number belongs`);
    return value;
  };
  const own = <Value>(from: Partial<Record<string, Value>> | undefined, key: string) =>
    from && Object.hasOwn(from, key) ? from[key] : undefined;

  const run: Simulation["run"] = (point, parameters) =>
    after(simulator.run(named(point, parameters)), (values) =>
      Float64Array.from(outputNames, (output) => checked(values?.[output], `output ${quote(output)}`)),
    );
  const derivatives: Simulation["run"] = (point, parameters) =>
    after(simulator.derivatives?.(named(point, parameters)), (slopes) => {
      if (typeof slopes !== "object" || !slopes) throw refuse(`its derivatives function gave ${describe(slopes)}`);
      const matrix = new Float64Array(outputNames.length * columns.size);
      outputNames.forEach((output, row) => {
        for (const { key, column } of inputs) {
          if (column === undefined) continue;
          matrix[row * columns.size + column] += checked(
            own(own(slopes, output), key) ?? 0,
            `d(${quote(output)})/d(${quote(key)})`,
          );
        }
      });
      return matrix;
    });
  return {
    name,
    variables: Int32Array.from(columns.keys()),
    outputNames,
    run,
    ...(simulator.derivatives && { derivatives }),
  };
}
