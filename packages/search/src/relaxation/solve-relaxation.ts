// The McCormick relaxation (McCormick, 1976), with the integers whole:
//
//   min f(x, w)   subject to the linear rows, the lifted quadratic rows, and each wⱼₖ within its envelope.
//
// It contains every feasible point, so its optimum is a bound, and if it is infeasible so is the model. Of that, the back
// end gives only its word. The bound comes from the duals of the LP with no integers, or from a tree of our own.

import type { LinearProgram } from "@stepbound/lp";
import { snapped } from "../box.js";
import { safeBound } from "../proof/safe-bound.js";
import type { StartContext } from "../start/context.js";
import type { Findings } from "../start/job.js";
import { PROPOSAL_LIMITS, withCostsNearOne } from "../start/lp-solver.js";
import { linearModel, roundingOf } from "./linear-model.js";

export interface Relaxed extends Pick<Findings, "bound" | "claim" | "isMilpCut"> {
  readonly x?: Float64Array;
  /** The program, if it has the model's objective but for the constant. */
  readonly milp?: LinearProgram;
  /** The back end's word. */
  readonly isInfeasible?: boolean;
  /** Said only of a linear model, for which `x` is then feasible. */
  readonly isUnbounded?: boolean;
}

/** A linear model with integers is its own relaxation, so its MILP is the whole search. */
const EXACT_SHARE_OF_TIME = 0.9;
/** It is solved to the end, or to this share of the gap that was asked for. */
const SHARE_OF_GAP = 0.4;

/** A curved objective is linearized at `near`, and then gives no bound. */
export async function solveRelaxation(context: StartContext, near: Float64Array): Promise<Relaxed> {
  const { structure } = context;
  const at = structure.isQuadratic ? undefined : await context.model.tangentAt(near);
  const recipe = { box: structure.box, envelopes: true, at, curved: "dropped", isProof: true } as const;
  const { program, objectiveOf } = linearModel(structure, recipe);
  const built = program.build();
  const { program: milp, unit } = withCostsNearOne(built);
  const isLinear = structure.isQuadratic && structure.lifting.products.length === 0;
  const limits = isLinear ? { gap: SHARE_OF_GAP * (context.job.gap ?? 0) } : PROPOSAL_LIMITS;
  const result = await context.lp.solve(milp, limits, isLinear ? EXACT_SHARE_OF_TIME : undefined);
  const isMilpCut = isLinear && (result.status === "limit" || result.status === "feasible");
  if (isLinear && milp.integer && result.status === "unbounded") {
    program.cost.fill(0);
    return { x: (await context.lp.propose(program))?.x, isUnbounded: true };
  }
  if (!("primals" in result)) return { isInfeasible: result.status === "infeasible", isMilpCut };
  // A solve from a point on a relaxed row would stay just outside the true row, so only the integers are taken.
  const isEased = structure.lifting.rows.some((row) => roundingOf(structure, row) > 0);
  const { variables } = structure.problem;
  const proposed = near.map((value, j) => (isEased && !variables.integer?.[j] ? value : result.primals[j]));
  const x = snapped(variables, proposed);
  if (!objectiveOf) return { x, isMilpCut };
  const lp = milp.integer ? await context.lp.solve({ ...milp, integer: undefined }) : result;
  const isSolved = "duals" in lp && lp.status === "optimal";
  const least = isSolved ? safeBound(milp, lp.duals, lp.primals).bound : -Infinity;
  const rounding = Number.EPSILON * Math.abs(objectiveOf(0));
  const bound = least > -Infinity ? objectiveOf(unit * least - rounding) : undefined;
  const gap = milp.integer ? limits.gap * Math.abs(result.objective) : 0;
  const word = result.status === "optimal" ? result.objective - gap : isSolved ? lp.objective : undefined;
  return { x, milp: built, bound, claim: word === undefined ? word : objectiveOf(unit * word), isMilpCut };
}
