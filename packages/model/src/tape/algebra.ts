import { InputError } from "../input-error.js";
import { describe } from "../messages.js";
import type { Case, CompiledProblem, Problem, Quantities, Variables } from "../problem.js";
import { Evaluator } from "./evaluator.js";
import { after, type Eventually, inTurn } from "./eventually.js";
import { oncePerPoint } from "./point-cache.js";
import { findStructure, type Structure } from "./structure.js";
import type { Tape } from "./tape.js";

export const TARGETS = ["lower", "upper", "start", "rowLower", "rowUpper"] as const;

/** A bound or a start that is computed from parameters. */
export interface Formula {
  readonly target: (typeof TARGETS)[number];
  readonly index: number;
  readonly node: number;
}

/** A condition that the parameters must meet, whatever they are set to. */
export interface Requirement {
  readonly node: number;
  readonly reason: string;
}

/** Outside code that gives some of a tape's inputs. */
export interface Simulation {
  readonly name: string;
  /** The distinct variables that it reads. */
  readonly variables: Int32Array;
  readonly outputNames: readonly string[];
  /** Takes a value for each of `variables`, and every parameter of the model. */
  run(point: Float64Array, parameters: readonly number[]): Eventually<Float64Array>;
  /** Gives a dense matrix, with a row for each output and a column for each of `variables`. */
  readonly derivatives?: Simulation["run"];
}

/** What stays the same when a compiled problem is adjusted. */
export interface Program {
  readonly tape: Tape;
  readonly structure: Structure;
  readonly formulas: readonly Formula[];
  readonly requirements: readonly Requirement[];
  readonly simulations: readonly Simulation[];
  readonly parameterNames: readonly string[];
}

/** The expressions behind a compiled problem, with its parameters' values. */
export interface Algebra extends Program {
  readonly parameterValues: readonly number[];
  readonly evaluator: Evaluator;
  /** Each simulation's `run`, with a memory of its answers. */
  readonly simulate: readonly ((point: Float64Array) => Eventually<Float64Array>)[];
  /** The tape's inputs at `x`: the variables, and then the simulators' outputs. */
  inputsAt(x: Float64Array): Eventually<Float64Array>;
}

// It rides on `evaluate`, so that a copy of a problem with other bounds keeps it, and one with another function does
// not. The symbol is shared, as a model may come from another installed copy of this package.
const ALGEBRA = Symbol.for("stepbound.algebra.1");

/** The expressions behind a problem, if it has any. Whatever takes a problem asks this first, so it refuses all else. */
export function algebraOf(problem: Problem): Algebra | undefined {
  if (typeof problem?.evaluate !== "function") {
    throw new InputError(`expected a problem, such as model.compile() gives, not ${describe(problem)}`);
  }
  return (problem.evaluate as { [ALGEBRA]?: Algebra })[ALGEBRA];
}

/** A record with no prototype, in which `__proto__` is only a name. */
export function recordOf<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  const named: Record<string, Value> = Object.create(null);
  for (const [name, value] of entries) named[name] = value;
  return named;
}

/** Gives a program its parameters' values. */
export function bind(
  program: Program,
  parameterValues: readonly number[],
): Pick<CompiledProblem, "evaluate" | "parameters"> & { algebra: Algebra } {
  const { tape, structure, formulas, requirements, simulations, parameterNames } = program;
  const evaluator = new Evaluator(tape, parameterValues);
  const simulate = simulations.map(({ variables, outputNames, run }) =>
    oncePerPoint(variables.length + outputNames.length, (point) => run(point, parameterValues)),
  );
  const inputsAt = (x: Float64Array): Eventually<Float64Array> => {
    if (simulations.length === 0) return x;
    const inputs = new Float64Array(tape.inputCount);
    inputs.set(x);
    let filled = tape.variableCount;
    const simulated = inTurn([...simulations.keys()], (k) =>
      after(simulate[k](Float64Array.from(simulations[k].variables, (j) => inputs[j])), (outputs) => {
        inputs.set(outputs, filled);
        filled += outputs.length;
      }),
    );
    return after(simulated, () => inputs);
  };
  const evaluate: Problem["evaluate"] =
    simulations.length === 0
      ? (x, rows) => evaluator.evaluate(x, rows)
      : (x, rows) => after(inputsAt(x), (inputs) => evaluator.evaluate(inputs, rows));
  const algebra = {
    tape,
    structure,
    formulas,
    requirements,
    simulations,
    parameterNames,
    parameterValues,
    evaluator,
    simulate,
    inputsAt,
  };
  return {
    algebra,
    evaluate: Object.assign(evaluate, { [ALGEBRA]: algebra }),
    parameters: recordOf(parameterNames.map((name, k) => [name, parameterValues[k]])),
  };
}

/** The arrays that formulas write to. */
export function targetsOf({
  variables,
  rows,
}: Pick<Parts, "variables" | "rows">): Record<Formula["target"], Float64Array> {
  const { lower, upper, start } = variables;
  return { lower, upper, start, rowLower: rows.lower, rowUpper: rows.upper };
}

export interface Parts extends Pick<Problem, "name" | "sense" | "objectiveUnit"> {
  readonly tape: Tape;
  readonly variables: Omit<Variables, "linear">;
  readonly rows: Omit<Quantities, "linear">;
  readonly parameters?: readonly (readonly [string, number])[];
  readonly formulas?: readonly Formula[];
  readonly requirements?: readonly Requirement[];
  readonly simulations?: readonly Simulation[];
  readonly cases?: Iterable<readonly [string, Case]>;
}

/** Makes a problem of a tape, finding its sparsity and what in it is linear. */
export function assemble(parts: Parts): CompiledProblem {
  const {
    tape,
    variables,
    rows,
    parameters = [],
    formulas = [],
    requirements = [],
    simulations = [],
    cases = [],
    ...heading
  } = parts;
  const structure = findStructure(
    tape,
    simulations.flatMap((each) => each.outputNames.map(() => each.variables)),
  );
  const parameterNames = parameters.map(([name]) => name);
  const program = { tape, structure, formulas, requirements, simulations, parameterNames };
  const bound = bind(
    program,
    parameters.map(([, value]) => value),
  );
  const starts = structure.dependence.starts.slice(0, -1);
  return {
    ...heading,
    variables: { ...variables, linear: structure.linearVariables },
    rows: { ...rows, linear: structure.linearRows },
    sparsity: { starts, columns: structure.dependence.columns.slice(0, starts[rows.names.length]) },
    objectiveColumns: structure.dependence.columns.slice(starts[rows.names.length]),
    evaluate: bound.evaluate,
    parameters: bound.parameters,
    cases: recordOf(cases),
  };
}
