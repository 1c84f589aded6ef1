import { checkDerivatives, type DerivativeCheck, differentiate, type GradientOptions } from "@stepbound/gradients";
import type { DifferentiableProblem, Model, Problem } from "@stepbound/model";
import { validateOptions } from "./options.js";
import { prepare, type Variant } from "./prepare.js";

export interface CheckOptions extends Variant, GradientOptions {}

const CHECK_OPTIONS: readonly (keyof CheckOptions)[] = ["case", "set", "gradients", "concurrency"];

/** The least and the greatest size among some numbers, leaving out zeros and infinities, and where each is. */
export interface Extremes {
  readonly smallest: { readonly size: number; readonly name: string };
  readonly largest: { readonly size: number; readonly name: string };
}

/** What can be told of a model without solving it. "The start" is the model's own, moved inside its bounds. */
export interface Diagnosis {
  readonly model: string;
  readonly sense: Problem["sense"];
  readonly variables: Readonly<Record<"count" | "nonlinear" | "integer" | "fixed" | "free", number>>;
  readonly constraints: Readonly<Record<"count" | "nonlinear" | "equalities" | "nonzeros", number>>;
  /** The variables that are not fixed, less the equalities. */
  readonly degreesOfFreedom: number;
  readonly parameters: Readonly<Record<string, number>>;
  readonly start: {
    readonly objective: number;
    /** The variables whose start had to be moved. */
    readonly outsideBounds: readonly string[];
    /** The constraints that the start breaks, worst first. */
    readonly violations: readonly { readonly name: string; readonly amount: number }[];
    /** A phrase for each value and derivative that is not a finite number there. */
    readonly undefinedValues: readonly string[];
  };
  /** Each is absent where all its numbers are zero. */
  readonly scaling: Readonly<Partial<Record<"start" | "limits" | "gradient" | "jacobian", Extremes>>>;
  /** Absent where the model is undefined at the start. */
  readonly derivatives?: DerivativeCheck;
}

/** A violation below this, relative to the row's value or to 1, is rounding. */
const ROUNDING = 1e-9;

const count = (items: Float64Array | Uint8Array, test: (value: number, k: number) => boolean): number =>
  items.filter(test).length;

function extremes(values: Float64Array, nameOf: (k: number) => string): Extremes | undefined {
  let least = -1;
  let most = -1;
  const sizes = values.map(Math.abs);
  sizes.forEach((size, k) => {
    if (size === 0 || !Number.isFinite(size)) return;
    if (least < 0 || size < sizes[least]) least = k;
    if (most < 0 || size > sizes[most]) most = k;
  });
  const entry = (k: number) => ({ size: sizes[k], name: nameOf(k) });
  return least < 0 ? undefined : { smallest: entry(least), largest: entry(most) };
}

function entryName({ variables, rows, sparsity }: Problem, entry: number): string {
  let low = 0;
  for (let high = rows.names.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (sparsity.starts[middle] <= entry) low = middle;
    else high = middle;
  }
  return `d(${rows.names[low]})/d(${variables.names[sparsity.columns[entry]]})`;
}

async function evaluateAt(problem: DifferentiableProblem, x: Float64Array) {
  const values = new Float64Array(problem.rows.names.length);
  const gradient = new Float64Array(x.length);
  const jacobian = new Float64Array(problem.sparsity.columns.length);
  const undefinedValues: string[] = [];
  const listUndefined = (numbers: Float64Array, nameOf: (k: number) => string): void =>
    numbers.forEach((value, k) => {
      if (!Number.isFinite(value)) undefinedValues.push(`${nameOf(k)} is ${value}`);
    });
  let objective = Number.NaN;
  try {
    objective = await problem.evaluate(x, values);
    listUndefined(Float64Array.of(objective), () => "the objective");
    listUndefined(values, (i) => `constraint ${problem.rows.names[i]}`);
    await problem.derivatives(x, gradient, jacobian);
    listUndefined(gradient, (j) => `d(objective)/d(${problem.variables.names[j]})`);
    listUndefined(jacobian, (entry) => entryName(problem, entry));
  } catch (error) {
    if (error instanceof Error && error.name === "InputError") throw error;
    undefinedValues.push(`the model threw: ${error instanceof Error ? error.message : error}`);
    if (Number.isNaN(objective)) values.fill(Number.NaN);
  }
  return { objective, values, gradient, jacobian, undefinedValues };
}

/** Examines a model at its start: its size, structure and scaling, what is undefined, and wrong derivatives. */
export async function check(model: Model | Problem, options: CheckOptions = {}): Promise<Diagnosis> {
  validateOptions(options, CHECK_OPTIONS);
  const problem = prepare(model, options);
  const { variables, rows } = problem;
  const x = variables.start.map((value, j) => Math.min(variables.upper[j], Math.max(variables.lower[j], value)));
  const { objective, values, gradient, jacobian, undefinedValues } = await evaluateAt(
    differentiate(problem, options),
    x,
  );

  const fixed = count(variables.lower, (lower, j) => lower === variables.upper[j]);
  const equalities = count(rows.lower, (lower, i) => lower === rows.upper[i]);
  const names = [...variables.names, ...rows.names];
  const limits = Float64Array.from(
    [variables.lower, rows.lower, variables.upper, rows.upper].flatMap((each) => [...each]),
  );
  return {
    model: problem.name,
    sense: problem.sense,
    variables: {
      count: x.length,
      nonlinear: count(variables.linear, (linear) => !linear),
      integer: variables.integer ? count(variables.integer, Boolean) : 0,
      fixed,
      free: count(variables.lower, (lower, j) => lower === -Infinity && variables.upper[j] === Infinity),
    },
    constraints: {
      count: values.length,
      nonlinear: count(rows.linear, (linear) => !linear),
      equalities,
      nonzeros: jacobian.length,
    },
    degreesOfFreedom: x.length - fixed - equalities,
    parameters: problem.parameters ?? {},
    start: {
      objective,
      outsideBounds: variables.names.filter((_, j) => x[j] !== variables.start[j]),
      violations: rows.names
        .map((name, i) => ({ name, amount: Math.max(rows.lower[i] - values[i], values[i] - rows.upper[i]) }))
        .filter(({ amount }, i) => amount > ROUNDING * Math.max(1, Math.abs(values[i])))
        .sort((a, b) => b.amount - a.amount),
      undefinedValues,
    },
    scaling: {
      start: extremes(x, (j) => variables.names[j]),
      limits: extremes(limits, (k) => names[k % names.length]),
      gradient: extremes(gradient, (j) => variables.names[j]),
      jacobian: extremes(jacobian, (entry) => entryName(problem, entry)),
    },
    derivatives:
      undefinedValues.length > 0 ? undefined : await checkDerivatives(problem, { concurrency: options.concurrency }),
  };
}
