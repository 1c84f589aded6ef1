import type { LinearProgram, LpOptions } from "@stepbound/lp";
import type { Settings } from "./model.js";

/** HiGHS refuses `Infinity` as a value. */
const NO_TIME_LIMIT = 1e9;
const MAX_INT = 2 ** 31 - 1;

/** An outer method converges no further than its LPs are solved, so they are held well below HiGHS's usual 1e-7. */
const TIGHT_TOLERANCE = 1e-9;
const USUAL_TOLERANCE = 1e-7;

/** Presolve doubles the time of a small LP, and pays from about this many rows, when there is no basis to lose. */
const PRESOLVE_ROWS = 300;

/** Simplex takes a few pivots a row. Far more means that it is cycling, and that the next attempt should take over. */
const PIVOTS_PER_DIMENSION = 50;
const LEAST_PIVOTS = 10_000;

/** Steepest-edge pricing, HiGHS's choice, pays a solve for each row whenever the matrix changes. Devex pays nothing. */
const PRICING = { automatic: -1, devex: 1 };
const SCALING = { off: 0, equilibration: 2 };

const SMALLEST_COEFFICIENT = 1e-12;
/** HiGHS's own value. With the smaller one its integer search has been seen to run on past its time limit. */
const USUAL_SMALLEST = 1e-9;

/** Whether HiGHS would drop a coefficient, with `smallest` as its threshold. */
export const hasFaintEntry = ({ matrix }: LinearProgram, smallest: number = SMALLEST_COEFFICIENT): boolean =>
  matrix.values.some((value) => value !== 0 && Math.abs(value) <= smallest);

export const FIXED_SETTINGS: Settings = {
  output_flag: false,
  // The widest range of coefficients that HiGHS will take.
  small_matrix_value: SMALLEST_COEFFICIENT,
  large_matrix_value: 1e30,
  infinite_cost: 1e30,
};

/** One way to go about a solve. */
export interface Attempt {
  readonly warm: boolean;
  readonly equilibrated: boolean;
  /** The caller has scaled the rows already, so HiGHS need not. */
  readonly trustsScale?: boolean;
  /** Gives up accuracy and speed for a better chance of an answer. */
  readonly lastResort: boolean;
}

export function settingsFor(program: LinearProgram, options: LpOptions, attempt: Attempt, seconds: number): Settings {
  const rowCount = program.rowLower.length;
  const time_limit = Math.min(seconds, NO_TIME_LIMIT);
  if (program.integer) {
    return {
      time_limit,
      small_matrix_value: hasFaintEntry(program, USUAL_SMALLEST) ? SMALLEST_COEFFICIENT : USUAL_SMALLEST,
      presolve: attempt.lastResort ? "off" : "on",
      primal_feasibility_tolerance: USUAL_TOLERANCE,
      dual_feasibility_tolerance: USUAL_TOLERANCE,
      simplex_iteration_limit: MAX_INT,
      simplex_dual_edge_weight_strategy: PRICING.automatic,
      simplex_scale_strategy: SCALING.equilibration,
      mip_rel_gap: options.gap ?? 0,
      mip_max_nodes: Math.min(Math.ceil(options.nodeLimit ?? MAX_INT), MAX_INT),
    };
  }
  const tolerance = attempt.lastResort ? USUAL_TOLERANCE : TIGHT_TOLERANCE;
  const pivots = LEAST_PIVOTS + PIVOTS_PER_DIMENSION * (rowCount + program.cost.length);
  return {
    time_limit,
    presolve: attempt.lastResort || (!attempt.warm && rowCount >= PRESOLVE_ROWS) ? "on" : "off",
    primal_feasibility_tolerance: tolerance,
    dual_feasibility_tolerance: tolerance,
    simplex_iteration_limit: Math.min(pivots, MAX_INT),
    simplex_dual_edge_weight_strategy: attempt.lastResort ? PRICING.automatic : PRICING.devex,
    simplex_scale_strategy: attempt.trustsScale ? SCALING.off : SCALING.equilibration,
  };
}
