import { type CompiledProblem, InputError, type Problem } from "@stepbound/model";
import { type Answer, type Solve, type Solved, toSolved } from "./answer.js";
import type { Blend } from "./blend.js";
import { buildNetwork } from "./build-network.js";
import { checkFields } from "./check-fields.js";
import { confirm } from "./confirm.js";
import { formulate } from "./formulation.js";
import { amountLimits } from "./network.js";
import type { Plan } from "./plan.js";
import { toPlan } from "./to-plan.js";

/** The best plan of even a small network can have a narrow basin, and a small network's starts cost little. */
const STARTS = { least: 30, most: 100, timesVariables: 6000 };

function startsFor({ variables, rows }: Problem): number {
  if (rows.linear.every(Boolean)) return 1;
  return Math.max(STARTS.least, Math.min(STARTS.most, Math.round(STARTS.timesVariables / variables.names.length)));
}

/** In both methods, `problem` is the one that was solved, if `adjust` changed any numbers. */
export interface CompiledBlend {
  /** Each number of the tables is one of its parameters. */
  readonly problem: CompiledProblem;
  /** How many starts to ask the solver for: 1 if the model is linear, and more if it can have local optima. */
  readonly starts: number;
  /** The parameters that are limits, on amounts and then on qualities. An amount with no max has Infinity. */
  readonly limits: readonly string[];
  /** The result in the planner's terms, with marginals and entry prices read from the multipliers. */
  plan(result: Answer, problem?: Problem): Plan;
  /** As `plan`, but solves again to confirm the marginals and entry prices, or to measure a conflict. */
  explain<Result extends Answer>(result: Result, solve: Solve<Result>, problem?: Problem): Promise<Plan>;
}

/** Checks a blend and builds its model. Throws `InputError`. */
export function compileBlend(blend: Blend): CompiledBlend {
  checkFields(blend);
  const network = buildNetwork(blend);
  const compiled = formulate(network).compile();
  const starts = startsFor(compiled);
  const read = <Result extends Answer>(result: Result, problem: Problem = compiled): Solved<Result> => {
    const missing = compiled.variables.names.find((name) => !Object.hasOwn(result.variables, name));
    if (missing) throw new InputError(`the result is not of this blend: it has no variable "${missing}"`);
    return toSolved(network, problem, result);
  };
  return {
    problem: compiled,
    starts,
    limits: [
      ...amountLimits(network).map(({ limit }) => limit),
      ...network.products.flatMap(({ specifications }) => specifications),
    ].map(({ name }) => name),
    plan: (result, problem) => toPlan(read(result, problem)),
    async explain(result, solve, problem) {
      const solved = read(result, problem);
      return confirm(solved, toPlan(solved), solve, starts);
    },
  };
}
