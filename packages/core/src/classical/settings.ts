import { InputError, type Problem } from "@stepbound/model";
import type { Linearization, Scale, Strategy, Trial } from "../strategy.js";

export interface ClassicalOptions {
  /**
   * The settings of Manzo Chardome's thesis (UNAM, 2000), in place of automatic scaling and full accuracy. Such a run
   * ends on a short step or a quiet objective, and so is seldom `optimal`.
   */
  readonly preset?: "published";
}

/** Says when a run should end, short of what core decides. */
export interface StopRule {
  /** Hears of each step taken. */
  record(from: Linearization, to: Trial): void;
  /** The sentence to end the solve with, if it is time. */
  reason(step: Float64Array, stepBounds: Float64Array): string | undefined;
}

/** What MAP, SLPR and PSLP have in common, with the published preset or without. */
export interface ClassicalSettings {
  readonly published: boolean;
  readonly firstStepBound: number;
  /** A step bound doubles no further than this. */
  readonly largestStepBound: number;
  /** To be spread into the strategy. */
  readonly strategy: Pick<Strategy, "scale" | "maxIterations">;
  /** `quietSteps`: how many steps running must leave the objective as it was. */
  stopRule(quietSteps?: number): StopRule;
}

/** The thesis's tolerances on ‖d‖₂, on ‖s‖₂ and on |Δf| / (1 + |f|). */
const SHORT_STEP = 1e-4;
const SMALL_BOUNDS = 1e-6;
const QUIET_OBJECTIVE = 1e-4;

/** The thesis divides flows by 10,000. They are told by their size: fractions, ratios and octanes do not pass 100. */
const FLOW_UNIT = 1e4;
const LARGEST_QUALITY = 100;

function flowScale({ variables, sparsity }: Problem, start: Pick<Linearization, "x" | "gradient" | "jacobian">): Scale {
  const unitFor = (size: number): number => (size > LARGEST_QUALITY ? FLOW_UNIT : 1);
  const units = start.x.map((value, j) =>
    unitFor(Math.max(...[value, variables.lower[j], variables.upper[j]].filter(Number.isFinite).map(Math.abs))),
  );
  // A row or an objective is in the units of a flow when one of its terms is as large as one.
  const termSize = (slope: number, j: number): number => Math.abs(slope * start.x[j]) || Math.abs(slope * units[j]);
  const rows = Float64Array.from(sparsity.starts.subarray(1), (end, i) => {
    let size = 0;
    for (let k = sparsity.starts[i]; k < end; k++)
      size = Math.max(size, termSize(start.jacobian[k], sparsity.columns[k]));
    return unitFor(size);
  });
  const objective = unitFor(start.gradient.reduce((size, slope, j) => Math.max(size, termSize(slope, j)), 0));
  return { variables: units, rows, objective };
}

function publishedStops(quietSteps = 1): StopRule {
  const norm = (vector: Float64Array): number => Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
  let quiet = 0;
  return {
    record(from, to) {
      const isQuiet = Math.abs(to.objective - from.objective) <= QUIET_OBJECTIVE * (1 + Math.abs(from.objective));
      quiet = isQuiet ? quiet + 1 : 0;
    },
    reason(step, stepBounds) {
      const because = (cause: string): string =>
        `The published rule stopped on ${cause}, which does not prove an optimum.`;
      if (quiet >= quietSteps) return because("a quiet objective");
      if (norm(stepBounds) <= SMALL_BOUNDS) return because("small step bounds");
      return norm(step) <= SHORT_STEP ? because("a short step") : undefined;
    },
  };
}

const PUBLISHED: ClassicalSettings = {
  published: true,
  firstStepBound: 1,
  largestStepBound: Infinity,
  strategy: { scale: flowScale, maxIterations: 100 },
  stopRule: publishedStops,
};

/** Core's scale follows each variable's size, so a bound of 1 lets a variable double or vanish in one step. */
const AUTOMATIC: ClassicalSettings = {
  published: false,
  firstStepBound: 0.5,
  largestStepBound: 4,
  strategy: {},
  stopRule: () => ({ record() {}, reason: () => undefined }),
};

/** Checks a classical method's options. Each of `weights` must be a positive number, if it is given. */
export function classicalSettings(
  { preset, ...others }: ClassicalOptions,
  weights: Record<string, number | undefined> = {},
): ClassicalSettings {
  const unknown = Object.keys(others).find((name) => !Object.hasOwn(weights, name));
  if (unknown !== undefined) {
    throw new InputError(
      `There is no option "${unknown}"; choose from ${["preset", ...Object.keys(weights)].join(", ")}`,
    );
  }
  for (const [name, weight] of Object.entries(weights)) {
    if (weight === undefined || (Number.isFinite(weight) && weight > 0)) continue;
    throw new InputError(`The option "${name}" must be a positive number, not ${weight}`);
  }
  if (preset === undefined) return AUTOMATIC;
  if (preset === "published") return PUBLISHED;
  throw new InputError(`There is no preset "${preset}"; the only one is "published"`);
}
