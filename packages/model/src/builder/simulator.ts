import { InputError } from "../input-error.js";
import { describe, isRecord, quote, suggestion } from "../messages.js";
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
  if (simulator.derivatives !== undefined && typeof simulator.derivatives !== "function") {
    throw refuse(`its derivatives must be a function, not ${describe(simulator.derivatives)}`);
  }
  if (!isRecord(simulator.inputs)) throw refuse("it needs inputs, such as { flow }");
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
  /** What is left out counts as 0, so a misspelt name must not pass for that. */
  const entriesOf = (slopes: unknown, kind: string, known: ReadonlyMap<string, unknown>): [string, unknown][] => {
    if (!isRecord(slopes)) throw refuse(`its derivatives gave ${describe(slopes)}, not { output: { input: slope } }`);
    const entries = Object.entries(slopes).filter(([, value]) => value !== undefined);
    const unknown = entries.find(([key]) => !known.has(key))?.[0];
    if (unknown === undefined) return entries;
    throw refuse(`its derivatives name the unknown ${kind} ${quote(unknown)}${suggestion(unknown, known.keys())}`);
  };
  const rowOf = new Map(outputNames.map((output, row) => [output, row]));
  const columnOf = new Map(inputs.map(({ key, column }) => [key, column]));

  const run: Simulation["run"] = (point, parameters) =>
    after(simulator.run(named(point, parameters)), (values) =>
      Float64Array.from(outputNames, (output) => checked(values?.[output], `output ${quote(output)}`)),
    );
  const derivatives: Simulation["run"] = (point, parameters) =>
    after(simulator.derivatives?.(named(point, parameters)), (slopes) => {
      const matrix = new Float64Array(outputNames.length * columns.size);
      for (const [output, byInput] of entriesOf(slopes, "output", rowOf)) {
        const offset = (rowOf.get(output) as number) * columns.size;
        for (const [key, slope] of entriesOf(byInput, "input", columnOf)) {
          const column = columnOf.get(key);
          if (column !== undefined) matrix[offset + column] += checked(slope, `d(${quote(output)})/d(${quote(key)})`);
        }
      }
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
