// Row i holds if its violation is at most
//
//   tolerance · min(1, Σⱼ |Jᵢⱼ| uⱼ)  +  rounding · (|cᵢ| + Σⱼ |Jᵢⱼ xⱼ|),     uⱼ = min(1, |xⱼ|, its range).
//
// That is an absolute test and a relative one at once, so neither large variables nor small units excuse a violation.
import type { Problem } from "@stepbound/model";
import type { Evaluator, Point } from "../evaluation/evaluator.js";
import { distanceToBound, excuseResidue, FAINT } from "./rows-at-zero.js";
import { RESIDUE, ROUNDING, unitOf } from "./tolerances.js";

export interface Feasibility {
  readonly feasible: boolean;
  /** How far each row may be from a bound and count as on it. */
  readonly allowances: Float64Array;
  /** The largest violation, relative to its row's largest term or to 1. */
  readonly infeasibility: number;
}

export async function measureFeasibility(
  problem: Problem,
  evaluator: Evaluator,
  point: Point,
  tolerance: number,
): Promise<Feasibility> {
  const { starts, columns } = problem.sparsity;
  const { variables, rows } = problem;
  const allowances = new Float64Array(rows.lower.length);
  const violationOf = (i: number): number => Math.max(rows.lower[i] - point.rows[i], point.rows[i] - rows.upper[i], 0);
  const withinResidue: number[] = [];
  const faint: number[] = [];
  let infeasibility = 0;
  let isHopeless = false;
  for (let i = 0; i < allowances.length; i++) {
    let slopes = 0;
    let size = 0;
    let terms = Math.abs(point.rows[i]);
    let largest = 1;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = columns[k];
      const slope = Math.abs(point.jacobian[k]);
      const term = slope * Math.abs(point.x[j]);
      if (variables.lower[j] < variables.upper[j]) slopes += slope;
      size += slope * unitOf(point.x[j], variables.lower[j], variables.upper[j]);
      terms += term;
      largest = Math.max(largest, term);
    }
    allowances[i] = tolerance * Math.min(1, size) + ROUNDING * terms;
    infeasibility = Math.max(infeasibility, violationOf(i) / largest);
    const distance = distanceToBound(problem, i, point.rows[i]);
    if (size > 0 && size <= FAINT * slopes) faint.push(i);
    if (distance <= allowances[i]) continue;
    if (distance <= Math.min(tolerance, RESIDUE * slopes)) withinResidue.push(i);
    else isHopeless ||= violationOf(i) > 0;
  }

  if (withinResidue.length > 0 && !isHopeless) {
    await excuseResidue(problem, evaluator, point, { withinResidue, faint }, allowances);
  }
  const feasible = !isHopeless && allowances.every((allowance, i) => violationOf(i) <= allowance);
  return { feasible, allowances, infeasibility };
}
