import type { Problem } from "@stepbound/model";
import type { Figure } from "./figures.js";
import { figuresIn, withoutRounding } from "./figures.js";
import { amountName } from "./names.js";
import type { Arc, Network, Node } from "./network.js";

interface Quantity {
  readonly value: number;
  readonly marginal: number;
}

/** What a plan needs of a solver's result. The `Result` of `@stepbound/solver` is one. */
export interface Answer {
  readonly status: string;
  readonly feasible: boolean;
  readonly objective: number;
  readonly variables: Readonly<Record<string, Quantity>>;
  readonly constraints: Readonly<Record<string, Quantity>>;
  readonly conflict?: readonly {
    readonly name: string;
    readonly side: "lower" | "upper";
    readonly limit: number;
    readonly move?: number;
  }[];
}

/** `solve` of `@stepbound/solver` is one. */
export type Solve<Result extends Answer> = (
  problem: Problem,
  options: { readonly start?: Result; readonly starts?: number; readonly explain?: boolean },
) => Promise<Result>;

/** An answer, together with the numbers for which it was found. */
export interface Solved<Result extends Answer = Answer> {
  readonly network: Network;
  readonly problem: Problem;
  readonly result: Result;
  /** The largest amount in the plan, or 1 if nothing flows. */
  readonly scale: number;
  value(figure: Figure): number;
  amountOf(of: Node | Arc): number;
}

export function toSolved<Result extends Answer>(network: Network, problem: Problem, result: Result): Solved<Result> {
  const raw = (of: Node | Arc): number => result.variables[amountName(of)].value;
  const scale = network.products.reduce((most, product) => Math.max(most, raw(product)), 0) || 1;
  return {
    network,
    problem,
    result,
    scale,
    value: figuresIn(problem),
    amountOf: (of) => withoutRounding(raw(of), scale),
  };
}
