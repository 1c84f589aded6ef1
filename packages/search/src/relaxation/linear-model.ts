// Writes a linear model of the problem, with its integer variables whole. Each function is one of:
//
//   linear      itself;
//   quadratic   linear in the lifted products, each within its McCormick envelope;
//   curved      left out, or replaced by its tangent  c(x̄) + ∇c(x̄)ᵀ(x − x̄), as in outer approximation (Duran and
//               Grossmann, 1986). A tangent may be elastic: violated at a penalty (Viswanathan and Grossmann, 1990).
//
// With the curved rows left out it is a relaxation, and its optimum is a bound.

import type { Tangent } from "@stepbound/core";
import { type Box, inside, spanOf } from "../box.js";
import type { Structure } from "../structure.js";
import type { Affine } from "./lifting.js";
import { addEnvelope } from "./mccormick.js";
import { ProgramBuilder, type Term } from "./program-builder.js";

export interface Recipe {
  readonly box: Box;
  /** Whether products of two variables become their envelopes. Otherwise they are as any other curved function. */
  readonly envelopes: boolean;
  /** Where the functions that the lifting does not give are linearized. */
  readonly at?: Tangent;
  /** `tangent` needs a feasible `at`. */
  readonly curved: "dropped" | "tangent" | "elastic";
  /** Whether a claim will rest on the program. Its rows are then eased by their rounding. */
  readonly isProof?: boolean;
}

export interface LinearModel {
  readonly program: ProgramBuilder;
  /** The model's objective for a value of the program's, where the program has it exactly or relaxes it. */
  readonly objectiveOf?: (value: number) => number;
}

/** A violation as large as its row's largest term costs this many times the objective's size. */
const PENALTY = 100;

/** A MILP solver's own tolerance covers rounding up to this. */
const MILP_TOLERANCE = 1e-7;

/** Multiplying out `d + M · (1 − y)` rounds d to the last digit of M. This is how much a row may have lost so. */
export function roundingOf({ problem }: Structure, row: Affine | undefined): number {
  const rounding = Number.EPSILON * Math.abs(row?.constant ?? 0);
  return rounding > MILP_TOLERANCE && row?.columns.some((j) => problem.variables.integer?.[j]) ? rounding : 0;
}

function tangentTerms(
  { problem: { sparsity } }: Structure,
  at: Tangent,
  i: number,
): { constant: number; terms: Term[] } {
  const terms: Term[] = [];
  let constant = at.rows[i];
  for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) {
    terms.push([sparsity.columns[k], at.jacobian[k]]);
    constant -= at.jacobian[k] * at.x[sparsity.columns[k]];
  }
  return { constant, terms };
}

function addTangents(program: ProgramBuilder, structure: Structure, at: Tangent, which: number[], recipe: Recipe) {
  const { curved } = recipe;
  const { rows } = structure.problem;
  const reach = (j: number, partial: number): number => Math.abs(partial) * spanOf(structure.box, j, at.x[j]);
  const objectiveSize =
    at.gradient.reduce((size, partial, j) => Math.max(size, reach(j, partial)), Math.abs(at.objective)) || 1;
  for (const i of which) {
    if (!rows.linear[i] && curved === "dropped") continue;
    const { constant, terms } = tangentTerms(structure, at, i);
    let [lower, upper] = [rows.lower[i], rows.upper[i]];
    if (!rows.linear[i] && curved === "elastic") {
      const price =
        (PENALTY * objectiveSize) / terms.reduce((size, [j, partial]) => Math.max(size, reach(j, partial)), 1);
      if (lower > -Infinity) terms.push([program.addColumn(0, Infinity, price), 1]);
      if (upper < Infinity) terms.push([program.addColumn(0, Infinity, price), -1]);
    } else if (!rows.linear[i]) {
      // The point is feasible only to a tolerance, and must stay so.
      const excess = Math.max(at.rows[i] - upper, 0) + Math.min(at.rows[i] - lower, 0);
      [lower, upper] = [lower + excess, upper + excess];
    }
    program.addRow(lower - constant, terms, upper - constant);
  }
}

/** The program is always a minimization. */
export function linearModel(structure: Structure, recipe: Recipe): LinearModel {
  const { box, envelopes, at } = recipe;
  const { problem, lifting, sense } = structure;
  const { rows, variables } = problem;
  const size = box.lower.length;
  const program = new ProgramBuilder(box, variables.integer);
  const standIns = envelopes
    ? lifting.products.map(([first, second]) => addEnvelope(program, box, first, second, recipe.isProof))
    : [];
  const isUsable = (f: Affine | undefined): f is Affine => !!f && (envelopes || f.columns.every((j) => j < size));
  const termsOf = ({ columns, values }: Affine): Term[] =>
    columns.map((j, k) => (j < size ? [j, values[k]] : [standIns[j - size][0], standIns[j - size][1] * values[k]]));

  const others: number[] = [];
  lifting.rows.forEach((row, i) => {
    if (isUsable(row)) {
      const ease = recipe.isProof ? roundingOf(structure, row) : 0;
      program.addRow(rows.lower[i] - row.constant - ease, termsOf(row), rows.upper[i] - row.constant + ease);
    } else others.push(i);
  });
  if (at) addTangents(program, structure, at, others, recipe);

  const { objective } = lifting;
  if (isUsable(objective)) {
    for (const [column, value] of termsOf(objective)) program.cost[column] += sense * value;
    return { program, objectiveOf: (value) => sense * value + objective.constant };
  }
  for (let j = 0; at && j < size; j++) program.cost[j] = sense * at.gradient[j];
  return { program };
}

/** Excludes the assignment ȳ nearest to `x` (Balas and Jeroslow, 1972):  Σ_{ȳⱼ=0} yⱼ + Σ_{ȳⱼ=1} (1 − yⱼ) ≥ 1. */
export function addNoGoodCut(program: ProgramBuilder, { integers, box }: Structure, x: Float64Array): void {
  // With a wider range, another assignment may share every binary with this one.
  if (integers.some((j) => box.upper[j] - box.lower[j] > 1)) return;
  const whole = inside(box, x.map(Math.round));
  const terms = integers.map((j): Term => [j, whole[j] > box.lower[j] ? -1 : 1]);
  const least = terms.reduce((total, [j, sign]) => total + sign * whole[j], 1);
  program.addRow(least, terms, Infinity);
}
