import type { Problem } from "@stepbound/model";
import { type Algebra, after, inTurn } from "@stepbound/model/internal";
import { densePattern } from "./differences/columns.js";
import { type DifferenceOptions, Differencer } from "./differences/differencer.js";
import type { Differences } from "./differences/whole-problem.js";
import { segmentGradients } from "./exact/plans.js";

/**
 * Derivatives of expressions that use simulators. Each simulator is differenced by itself, over its own inputs, unless
 * it brings derivatives; the chain rule joins that to the exact derivatives of the expressions.
 */
export function throughSimulators(problem: Problem, algebra: Algebra, options: DifferenceOptions): Differences {
  const { simulations, simulate, parameterValues, tape } = algebra;
  const { lower, upper, start } = problem.variables;
  const { roots, starts, columns } = algebra.structure.segments;
  const { sparsity } = problem;
  const pick = (from: Float64Array, k: number) => Float64Array.from(simulations[k].variables, (j) => from[j]);

  const differencers: Differencer[] = [];
  const slopesAt = simulations.map(({ variables, outputNames, derivatives }, k): Differencer["estimate"] => {
    if (derivatives) return (point) => derivatives(point, parameterValues);
    const pattern = densePattern(outputNames.length, variables.length);
    const mapping = {
      pattern,
      lower: pick(lower, k),
      upper: pick(upper, k),
      start: pick(start, k),
      valuesAt: simulate[k],
    };
    const differencer = new Differencer(mapping, options);
    differencers.push(differencer);
    return (point, checkpoint) => differencer.estimate(point, checkpoint);
  });
  const outputs = simulations.flatMap(({ outputNames, variables }, k) =>
    outputNames.map((_, row) => ({ simulation: k, variables, offset: row * variables.length })),
  );

  const chain = (sums: Float64Array, slopes: readonly Float64Array[], f: number, into: Float64Array): void => {
    for (let entry = starts[roots.length + f]; entry < starts[roots.length + f + 1]; entry++) {
      if (columns[entry] < tape.variableCount) into[columns[entry]] += sums[entry];
      else if (sums[entry] !== 0) {
        const { simulation, variables, offset } = outputs[columns[entry] - tape.variableCount];
        for (let k = 0; k < variables.length; k++) into[variables[k]] += sums[entry] * slopes[simulation][offset + k];
      }
    }
  };

  return {
    evaluate: problem.evaluate,
    derivatives: (x, gradient, jacobian, checkpoint) =>
      after(algebra.inputsAt(x), (inputs) => {
        const slopes: Float64Array[] = [];
        const found = inTurn([...simulations.keys()], (k) =>
          after(slopesAt[k](pick(inputs, k), checkpoint), (matrix) => void slopes.push(matrix)),
        );
        return after(found, () => {
          const sums = segmentGradients(algebra, inputs);
          const rowCount = sparsity.starts.length - 1;
          // Until the objective's turn, its gradient serves as a dense row.
          gradient.fill(0);
          for (let row = 0; row < rowCount; row++) {
            chain(sums, slopes, row, gradient);
            for (let entry = sparsity.starts[row]; entry < sparsity.starts[row + 1]; entry++) {
              jacobian[entry] = gradient[sparsity.columns[entry]];
              gradient[sparsity.columns[entry]] = 0;
            }
          }
          chain(sums, slopes, rowCount, gradient);
        });
      }),
    ...(differencers.length > 0 && {
      differenceEvaluations: () => differencers.reduce((total, { evaluations }) => total + evaluations, 0),
      resetDifferences() {
        for (const differencer of differencers) differencer.reset();
      },
    }),
  };
}
