import { adjust, type Model, type Problem, validateProblem } from "@stepbound/model";
import { overlay } from "@stepbound/model/internal";
import { unknownName } from "./unknown-name.js";

export interface Variant {
  /** One of the model's own cases. */
  readonly case?: string;
  /** Parameters and bounds to change, such as `{ "price.F1": 27, "F6.upper": 20000 }`. They win over the case's. */
  readonly set?: Readonly<Record<string, number>>;
}

// By shape and not by class, since a model may come from another installed copy of the model package.
function toProblem(model: Model | Problem): Problem {
  if (typeof (model as Model | undefined)?.compile === "function") return (model as Model).compile();
  validateProblem(model);
  return model;
}

/** The problem that `solve` would solve: the model compiled, with a case and settings applied. */
export function prepare(model: Model | Problem, { case: id, set }: Variant = {}): Problem {
  const problem = toProblem(model);
  if (id === undefined) return set ? adjust(problem, set) : problem;
  const cases = problem.cases ?? {};
  if (!Object.hasOwn(cases, id)) throw unknownName("case", String(id), Object.keys(cases));
  const { set: ofCase, objectiveUnit = problem.objectiveUnit } = cases[id];
  // In one adjustment, since the bounds may cross halfway.
  return { ...adjust(problem, overlay(ofCase, set ?? {})), objectiveUnit };
}
