import type { DifferentiableProblem } from "@stepbound/model";
import type { Point, Values } from "./evaluation/evaluator.js";
import type { IterationEvent, WarmStart } from "./result.js";

export interface FirstPhaseContext {
  /** For its structure and second derivatives. */
  readonly problem: DifferentiableProblem;
  /** Within the bounds, and defined if a point near it is. */
  readonly start: Float64Array;
  /** The two give nothing where the model is undefined. `x` must be within the bounds, and is kept. */
  values(x: Float64Array): Promise<Values | undefined>;
  derivatives(values: Values): Promise<Point | undefined>;
  /** Tells observers of the first point, and then of each iteration's. At a limit it throws, to end the phase. */
  report(
    x: Float64Array,
    progress: Pick<IterationEvent, "objective" | "infeasibility" | "optimality" | "step" | "stepBound">,
  ): Promise<void>;
}

export interface Handover extends WarmStart {
  /** The phase has seen the second-order conditions hold, and its own next step gain nothing. */
  readonly isMinimum?: boolean;
  /** The phase has tried for more digits already, so its minimum need only meet the tolerances, and not amply. */
  readonly isSettled?: boolean;
}

/** A method that brings a solve near its answer. It gives no status: the strategy goes on from its point. */
export interface FirstPhase {
  readonly name: string;
  /** With marginals, the point is taken for nearly optimal. With nothing, the strategy sets out from the start. */
  run(context: FirstPhaseContext): Promise<Handover | undefined>;
}
