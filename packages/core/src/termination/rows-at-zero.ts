// The balance of an empty pool is off by all of its terms, and holds once they are 0. A solubility product does not. So a
// row of tiny terms is judged with its small variables at 0.
import type { Problem } from "@stepbound/model";
import { withinBounds } from "../evaluation/domain.js";
import type { Evaluator, Point } from "../evaluation/evaluator.js";
import { ROUNDING } from "./tolerances.js";

/** A row of variables below this may have nothing in it but residue. */
const SMALL = 1e-6;
/** A row of variables below this has its terms near those that are set to 0. */
export const FAINT: number = 10 * SMALL;

export function distanceToBound({ rows }: Problem, i: number, value: number): number {
  return Math.min(Math.abs(value - rows.lower[i]), Math.abs(rows.upper[i] - value));
}

function residueIn({ sparsity: { starts, columns } }: Problem, { x, jacobian }: Point, i: number): number {
  let terms = 0;
  for (let k = starts[i]; k < starts[i + 1]; k++) terms += Math.abs(jacobian[k] * x[columns[k]]);
  return terms;
}

/** The rows with the small variables at 0. Where the model is undefined there, their tangents stand in. */
export async function rowsAtZero(
  problem: Problem,
  evaluator: Evaluator,
  point: Point,
  wanted: number[],
): Promise<Float64Array> {
  const { starts, columns } = problem.sparsity;
  const x = withinBounds(
    problem,
    point.x.map((value) => (Math.abs(value) < SMALL ? 0 : value)),
  );
  const values = wanted.every((i) => problem.rows.linear[i]) ? undefined : await evaluator.values(x);
  if (values) return values.rows;
  const rows = point.rows.slice();
  for (const i of wanted) {
    for (let k = starts[i]; k < starts[i + 1]; k++)
      rows[i] += point.jacobian[k] * (x[columns[k]] - point.x[columns[k]]);
    if (Math.abs(rows[i]) <= ROUNDING * residueIn(problem, point, i)) rows[i] = 0;
  }
  return rows;
}

/** Those of `among` that a chain of small variables, none of them 0, leads to from the rows `first`. */
function linkedRows(
  { sparsity: { starts, columns } }: Problem,
  x: Float64Array,
  among: number[],
  first: number[],
): Set<number> {
  const smallIn = (i: number): number[] =>
    [...columns.subarray(starts[i], starts[i + 1])].filter((j) => x[j] !== 0 && Math.abs(x[j]) < SMALL);
  const rowsOf = new Map<number, number[]>();
  for (const i of first.length > 0 ? among : []) {
    for (const j of smallIn(i)) rowsOf.get(j)?.push(i) ?? rowsOf.set(j, [i]);
  }
  const linked = new Set(first);
  for (const i of linked) {
    for (const j of smallIn(i)) {
      for (const other of rowsOf.get(j) ?? []) linked.add(other);
      rowsOf.delete(j);
    }
  }
  return linked;
}

/** Widens the allowance of each row that is off by no more than residue, and exactly on its bound without it. */
export async function excuseResidue(
  problem: Problem,
  evaluator: Evaluator,
  point: Point,
  { withinResidue, faint }: { readonly withinResidue: number[]; readonly faint: number[] },
  allowances: Float64Array,
): Promise<void> {
  const { lower, upper } = problem.rows;
  const distanceOf = (i: number): number => distanceToBound(problem, i, point.rows[i]);
  const atZero = await rowsAtZero(problem, evaluator, point, [...new Set([...withinResidue, ...faint])]);
  // A cascade that dilutes by degrees is no residue: with its last stages at 0, the stage before them fails.
  const isCut = (i: number): boolean =>
    distanceOf(i) <= allowances[i] &&
    Math.max(lower[i] - atZero[i], atZero[i] - upper[i]) > Math.max(allowances[i], SMALL / 100);
  const cascade = linkedRows(problem, point.x, faint, faint.filter(isCut));
  for (const i of withinResidue) {
    if (distanceToBound(problem, i, atZero[i]) === 0 && !cascade.has(i)) allowances[i] = distanceOf(i);
  }
}
