import { type DifferentiableProblem, InputError } from "@stepbound/model";
import { type Budget, Interruption } from "./budget.js";
import { simulatorFault, threw } from "./simulator-fault.js";

/** The model's values at `x`, in its own sense and units. All are finite. */
export interface Values {
  readonly x: Float64Array;
  readonly objective: number;
  readonly rows: Float64Array;
}

export interface Point extends Values {
  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
}

/** Calls the model, counts the calls, and turns a throw or a value that is not finite into `undefined`. */
export interface Evaluator {
  values(x: Float64Array): Promise<Values | undefined>;
  derivatives(values: Values): Promise<Point | undefined>;
  /** Both at once. */
  point(x: Float64Array): Promise<Point | undefined>;
  counts(): { functions: number; gradients: number };
  /** What was undefined last, as a clause. */
  fault: string;
  /** The variables that the last fault may be due to. Empty when any may be. */
  suspects: number[];
}

export function createEvaluator(problem: DifferentiableProblem, budget: Budget): Evaluator {
  const { variables, rows, sparsity } = problem;
  const differencesBefore = problem.differenceEvaluations?.() ?? 0;
  let functions = 0;
  let gradients = 0;

  function fail(fault: string, suspects: number[] = []): undefined {
    evaluator.fault = fault;
    evaluator.suspects = suspects;
  }

  function failOn(error: unknown): undefined {
    if (error instanceof Interruption || error instanceof InputError) throw error;
    return fail(`the model ${threw(error)}`);
  }

  function failOnValues(objective: number, values: Float64Array): undefined {
    if (!Number.isFinite(objective)) return fail(`the objective is ${objective}`);
    const undefinedRows = [...values.keys()].filter((i) => !Number.isFinite(values[i]));
    const suspects = undefinedRows.flatMap((i) => [
      ...sparsity.columns.subarray(sparsity.starts[i], sparsity.starts[i + 1]),
    ]);
    return fail(`constraint "${rows.names[undefinedRows[0]]}" is ${values[undefinedRows[0]]}`, suspects);
  }

  function failOnDerivatives(gradient: Float64Array, jacobian: Float64Array): undefined {
    const inObjective = [...gradient.keys()].filter((j) => !Number.isFinite(gradient[j]));
    const entries = [...jacobian.keys()].filter((k) => !Number.isFinite(jacobian[k]));
    const suspects = [...inObjective, ...entries.map((k) => sparsity.columns[k])];
    const owner =
      inObjective.length > 0
        ? "the objective"
        : `constraint "${rows.names[sparsity.starts.findIndex((start) => start > entries[0]) - 1]}"`;
    return fail(`${owner} has no finite derivative in "${variables.names[suspects[0]]}"`, suspects);
  }

  const evaluator: Evaluator = {
    fault: "",
    suspects: [],
    counts: () => ({ functions: functions + (problem.differenceEvaluations?.() ?? 0) - differencesBefore, gradients }),
    async values(x) {
      // A move can overflow, and −1/log x has a value even there.
      if (!allFinite(x)) return fail("a variable has overflowed");
      const values = new Float64Array(rows.lower.length);
      functions++;
      try {
        const answer = problem.evaluate(x, values);
        const objective = typeof answer === "number" ? answer : await budget.wait(Promise.resolve(answer));
        if (Number.isFinite(objective) && allFinite(values)) return { x, objective, rows: values };
        failOnValues(objective, values);
      } catch (error) {
        failOn(error);
      }
      evaluator.fault = (await simulatorFault(problem, x)) ?? evaluator.fault;
      return undefined;
    },
    async point(x) {
      const values = await evaluator.values(x);
      return values && evaluator.derivatives(values);
    },
    async derivatives({ x, objective, rows: values }) {
      const gradient = new Float64Array(x.length);
      const jacobian = new Float64Array(sparsity.columns.length);
      gradients++;
      try {
        const pending = problem.derivatives(x, gradient, jacobian, budget.check);
        if (pending) await budget.wait(Promise.resolve(pending));
      } catch (error) {
        return failOn(error);
      }
      // A fixed variable never moves, so its derivative need not exist.
      const isFixed = (j: number): boolean => variables.lower[j] === variables.upper[j];
      if (!allFinite(gradient) || !allFinite(jacobian)) {
        for (let j = 0; j < x.length; j++) if (isFixed(j) && !Number.isFinite(gradient[j])) gradient[j] = 0;
        for (let k = 0; k < jacobian.length; k++) {
          if (isFixed(sparsity.columns[k]) && !Number.isFinite(jacobian[k])) jacobian[k] = 0;
        }
        if (!allFinite(gradient) || !allFinite(jacobian)) return failOnDerivatives(gradient, jacobian);
      }
      return { x, objective, rows: values, gradient, jacobian };
    },
  };
  return evaluator;
}

function allFinite(values: Float64Array): boolean {
  let poison = 0;
  for (let k = 0; k < values.length; k++) poison += values[k] * 0;
  return poison === 0;
}
