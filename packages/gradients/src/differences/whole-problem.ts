import { type DifferentiableProblem, InputError, type Problem } from "@stepbound/model";
import { after, algebraOf, describe, oncePerPoint } from "@stepbound/model/internal";
import { patternWithObjective } from "./columns.js";
import { type DifferenceOptions, Differencer, type Mapping } from "./differencer.js";

export type Differences = Pick<
  DifferentiableProblem,
  "evaluate" | "derivatives" | "differenceEvaluations" | "resetDifferences"
>;

/** The rows and then the objective, as one vector. Code that may be costly is asked once for each point. */
export function valuesOf(problem: Problem): Mapping["valuesAt"] {
  const rowCount = problem.rows.names.length;
  const fill = (x: Float64Array, values: Float64Array) =>
    after(problem.evaluate(x, values.subarray(0, rowCount)), (objective) => {
      if (typeof objective === "number") return values.fill(objective, rowCount);
      throw new InputError(`the problem's evaluate must return the objective, not ${describe(objective)}`);
    });
  const fresh = (x: Float64Array) => fill(x, new Float64Array(rowCount + 1));
  const algebra = algebraOf(problem);
  if (!algebra) return oncePerPoint(problem.variables.names.length + rowCount, fresh);
  if (algebra.simulations.length > 0) return fresh;
  const values = new Float64Array(rowCount + 1);
  return (x) => fill(x, values);
}

/** Derivatives of a problem from its values alone. */
export function differenceProblem(problem: Problem, options: DifferenceOptions): Differences {
  const pattern = patternWithObjective(problem);
  const valuesAt = valuesOf(problem);
  const differencer = new Differencer({ ...problem.variables, pattern, valuesAt }, options);
  const rowCount = problem.rows.names.length;
  const objectiveStart = pattern.starts[rowCount];
  const remembered: Problem["evaluate"] = (x, rows) =>
    after(valuesAt(x), (values) => {
      rows.set(values.subarray(0, rowCount));
      return values[rowCount];
    });
  return {
    evaluate: algebraOf(problem) ? problem.evaluate : remembered,
    derivatives: (x, gradient, jacobian, checkpoint) =>
      after(differencer.estimate(x, checkpoint), (slopes) => {
        jacobian.set(slopes.subarray(0, objectiveStart));
        gradient.fill(0);
        for (let entry = objectiveStart; entry < slopes.length; entry++)
          gradient[pattern.columns[entry]] = slopes[entry];
      }),
    differenceEvaluations: () => differencer.evaluations,
    resetDifferences: () => differencer.reset(),
  };
}
