import type { Answer, MinMax } from "@stepbound/blending";
import { figuresIn, rangeOf, withoutRounding } from "@stepbound/blending/internal";
import { InputError, type Operand, type Problem } from "@stepbound/model";
import { valuesIn } from "@stepbound/model/internal";
import type { Formulation } from "../model/formulation.js";
import type { Figure, Period, Range, Refinery } from "../refinery.js";

/** An answer, together with the numbers for which it was found. */
export interface Solved<Result extends Answer = Answer> extends Formulation {
  readonly refinery: Refinery;
  readonly problem: Problem;
  readonly result: Result;
  /** The largest sale or purchase, or 1 if there is none. */
  readonly scale: number;
  value(figure: Figure): number;
  evaluate(formula: Operand): number;
  /** As `evaluate`, but rounding counts as none. */
  amountOf(formula: Operand | undefined): number;
  weightOf(period: Period): number;
  /** The ends of a range of amounts that limit anything. */
  rangeOf(range: Range): MinMax;
}

export function toSolved<Result extends Answer>(
  formulation: Formulation,
  problem: Problem,
  result: Result,
): Solved<Result> {
  const { builder, flows } = formulation;
  const { refinery } = builder;
  const value = figuresIn(problem);
  const variables = problem.variables.names.map((name) => {
    if (Object.hasOwn(result.variables, name)) return result.variables[name].value;
    throw new InputError(`the result is not of this refinery: it has no variable "${name}"`);
  });
  const valueAt = valuesIn(builder.model, { variables, outputs: [], parameters: refinery.figures.map(value) });
  const evaluate = (formula: Operand): number => valueAt(formula, () => "the plan");
  let scale = 0;
  for (const stream of refinery.periods.flatMap(({ streams }) => [...streams.values()])) {
    scale = Math.max(scale, evaluate(flows.bought(stream) ?? 0), evaluate(flows.sold(stream) ?? 0));
  }
  return {
    ...formulation,
    refinery,
    problem,
    result,
    scale: scale || 1,
    value,
    evaluate,
    amountOf: (formula) => withoutRounding(evaluate(formula ?? 0), scale),
    weightOf: ({ weight }) => (weight ? value(weight) : 1),
    rangeOf: (range) => rangeOf({ value }, range),
  };
}
