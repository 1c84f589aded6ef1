import { approximate, excludeAssignment } from "./approximation.js";
import type { Attempt } from "./attempt.js";
import { inside } from "./box.js";
import { STEP_LIMITS } from "./integer-steps.js";
import { around, curvedVariables, sideOf } from "./neighbourhood.js";
import { propagate } from "./propagation.js";
import { logUniform, shuffled } from "./random.js";

export interface Relaxed {
  readonly x?: Float64Array;
  readonly bound?: number;
  /** Then so is the model. */
  readonly isInfeasible?: boolean;
}

/** A linear model with integers is its own relaxation, so its MILP is the whole search. */
const EXACT_LIMITS = { gap: 1e-7 } as const;

/** Solves the linear rows and the envelopes of the quadratic ones, with the integers whole. */
export async function solveRelaxation(attempt: Attempt, near: Float64Array): Promise<Relaxed> {
  const { shape } = attempt;
  const at = shape.isQuadratic ? undefined : await attempt.tangentAt(near);
  const { program, objectiveOf } = approximate(shape, { box: shape.box, envelopes: true, at, curved: "dropped" });
  const milp = program.build();
  const limits = shape.isQuadratic && shape.lifting.products.length === 0 ? EXACT_LIMITS : STEP_LIMITS;
  const result = await attempt.solve(milp, limits);
  if (!("primals" in result)) return { isInfeasible: result.status === "infeasible" };
  const x = inside(shape.problem.variables, result.primals.slice(0, near.length));
  if (result.status === "optimal") {
    const gap = milp.integer ? limits.gap * Math.abs(result.objective) : 0;
    return { x, bound: objectiveOf?.(result.objective - gap) };
  }
  const continuous = await attempt.solve({ ...milp, integer: undefined });
  return { x, bound: continuous.status === "optimal" ? objectiveOf?.(continuous.objective) : undefined };
}

/** Keeps one factor of most products as in `x`, and lets a relaxation of the others choose afresh. */
export async function rebuildPart(attempt: Attempt, x: Float64Array): Promise<Float64Array | undefined> {
  const { shape, random } = attempt;
  const freed = Math.ceil(shape.pools.length * logUniform(0.1, 0.6, random));
  const held = sideOf(shuffled(shape.pools, random).slice(freed), random() < 0.5 ? "qualities" : "flows");
  const box = around(shape, x, held, 0);
  const curved = curvedVariables(shape);
  const near = around(shape, x, curved, logUniform(0.1, 1, random));
  for (const j of curved) [box.lower[j], box.upper[j]] = [near.lower[j], near.upper[j]];
  const at = shape.isQuadratic ? undefined : await attempt.tangentAt(x);
  const tight = propagate(shape.problem, shape.lifting, box);
  const { program } = approximate(shape, { box: tight, envelopes: true, at, curved: "priced" });
  if (shape.integers.length > 0) excludeAssignment(program, shape, x);
  const result = await attempt.solve(program.build(), STEP_LIMITS);
  return "primals" in result ? inside(shape.problem.variables, result.primals.slice(0, x.length)) : undefined;
}
