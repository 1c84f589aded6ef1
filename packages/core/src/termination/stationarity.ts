// Each variable's KKT residual rⱼ is judged on its own scale. With τ the tolerance, it passes if one of these holds:
//
//   terms       |rⱼ| ≤ τ · the largest of the terms that it is the difference of;
//   negligible  over all the room it has, it gains at most τ/1000 of the largest term in the model, and τ if it is in f;
//   curvature   |rⱼ| ≤ τ, and a move of τ · min(1, |x|) changes it by as much;
//   no gain     a move of τ · max(1, |x|) changes it by as much, and the gain is lost in the rounding of f;
//   levelling   a move of max(1, |x|) changes it by a tenth, and all that the move gains is lost so, and is below 1e-14;
//   rounding    a change in the last digits of x changes it by as much.
//
// The objective's value excuses a residual only as far as it hides the gain.
import type { Evaluator, Point } from "../evaluation/evaluator.js";
import { createProbe } from "./curvature-probe.js";
import { type KktResidual, kktResidual, roomDownhill, type Structure } from "./kkt-residual.js";
import { NO_GAIN, ROUNDING, type Tolerances, unitOf } from "./tolerances.js";

export interface Stationarity extends KktResidual {
  /** Each residual, relative to what it is judged against. */
  readonly errors: Float64Array;
  /** The largest of them. */
  readonly optimality: number;
  /** The same, by the first two tests alone. It is small where the active constraints fix the point. */
  readonly inTerms: number;
}

/** `isFinal` adds the test of rounding, which no cheaper test can rule out. */
export type StationarityTest = (
  point: Point,
  allowances: Float64Array,
  estimates: Float64Array,
  isFinal: boolean,
) => Promise<Stationarity>;

/** Curvature is taken over this share of a variable's size: far more than the tolerance, so a kink cannot pass for it. */
const PROBE = 1e-2;
const PROBE_OF_ROUNDING = 1e-9;
/** One direction may happen to leave a gradient as it is. */
const DIRECTIONS = 2;
/** Errors are worked out no further once they are this share of the tolerance. */
const AMPLE = 1e-3;
/** With the tolerance, this share of the largest term is no gain: as of the quality of a pool that is all but empty. */
const NEGLIGIBLE_TERM = 1e-3;
/** How far the gradient of a nonlinear variable that is in constraints alone is trusted, as a multiple of its size. */
const REACH = 10;
/** Multipliers below these shares of the largest may be residue, and are tried at 0. */
const NEGLIGIBLE = [1e-12, 1e-8, Infinity];

const atLeastOne = (value: number): number => Math.max(1, Math.abs(value));

function largest(values: Float64Array): number {
  let most = 0;
  for (let j = 0; j < values.length; j++) most = Math.max(most, values[j]);
  return most;
}

/** Each residual as a share of its size, and at most 1. */
function against(residuals: Float64Array, sizes: Float64Array): Float64Array {
  const errors = new Float64Array(residuals.length);
  for (let j = 0; j < errors.length; j++) {
    if (residuals[j] !== 0) errors[j] = Math.min(1, Math.abs(residuals[j]) / sizes[j]);
  }
  return errors;
}

/** The most that the rounding of the objective may let variable `j` be judged against. */
function mostUnseen({ x, objective }: Point, j: number, tolerance: number): number {
  return (Math.sqrt(ROUNDING) * Math.abs(objective)) / tolerance / atLeastOne(x[j]);
}

/** The most that any test could judge each residual against. */
function largestSizes(point: Point, terms: Float64Array, tolerance: number): Float64Array {
  const sizes = new Float64Array(terms.length);
  for (let j = 0; j < sizes.length; j++) sizes[j] = Math.max(terms[j], 1, mostUnseen(point, j, tolerance));
  return sizes;
}

/** Raises each size to what a test allows, given how the residual changed over the test's probe. */
function raise(sizes: Float64Array, changes: Float64Array, sizeOf: (change: number, j: number) => number): void {
  for (let j = 0; j < sizes.length; j++) if (changes[j] !== 0) sizes[j] = Math.max(sizes[j], sizeOf(changes[j], j));
}

/** For each variable, its terms, or the size that makes a negligible residual pass. */
function termsOrNegligible(
  problem: Structure,
  { x, gradient }: Point,
  { residuals, terms }: KktResidual,
): Float64Array {
  const { lower, upper, linear } = problem.variables;
  let greatest = 0;
  for (let j = 0; j < x.length; j++) greatest = Math.max(greatest, terms[j] * unitOf(x[j], lower[j], upper[j]));
  const sizes = terms.slice();
  for (let j = 0; j < x.length; j++) {
    if (residuals[j] === 0) continue;
    const isPriced = gradient[j] !== 0;
    const room = Math.min(
      roomDownhill(problem, j, x[j], residuals[j]),
      isPriced || linear[j] ? Infinity : REACH * atLeastOne(x[j]),
    );
    const gain = Math.min(NEGLIGIBLE_TERM * greatest, isPriced ? 1 : Infinity);
    // The room counts as at least max(1, |x|), or any variable near its bound would pass.
    sizes[j] = Math.max(sizes[j], gain / Math.max(room, atLeastOne(x[j])));
  }
  return sizes;
}

/** The estimates, and then the same without their smallest. */
function* withoutResidue({ sparsity }: Structure, point: Point, estimates: Float64Array) {
  yield estimates;
  const weights = estimates.map((marginal, i) => {
    let size = 0;
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) {
      size = Math.max(size, Math.abs(point.jacobian[k]) * atLeastOne(point.x[sparsity.columns[k]]));
    }
    return Math.abs(marginal) * size || 0;
  });
  const heaviest = largest(weights);
  let kept = 0;
  for (const share of NEGLIGIBLE) {
    const [from, to] = [kept, share * heaviest];
    kept = to;
    if (weights.some((weight) => weight > from && weight <= to))
      yield estimates.map((y, i) => (weights[i] > to ? y : 0));
  }
}

export function stationarityTest(
  problem: Structure,
  evaluator: Evaluator,
  { feasibilityTolerance, optimalityTolerance: tolerance }: Required<Tolerances>,
): StationarityTest {
  const { lower, upper } = problem.variables;
  const isDifferenced = problem.differenceEvaluations !== undefined;
  const overUnit = createProbe(problem, evaluator, (value, j) => PROBE * unitOf(value, lower[j], upper[j]));
  const overSize = createProbe(problem, evaluator, (value) => PROBE * atLeastOne(value));
  // Differences keep only nine digits, so all of that probe counts as their rounding.
  const shareOfRounding = isDifferenced ? 1 : ROUNDING / PROBE_OF_ROUNDING;
  const overRounding = createProbe(problem, evaluator, (value) => PROBE_OF_ROUNDING * Math.abs(value));
  const overResidue = createProbe(problem, evaluator, () => ROUNDING / shareOfRounding);

  async function judge(point: Point, kkt: KktResidual, isFinal: boolean): Promise<Stationarity & { isNear: boolean }> {
    const { residuals, terms } = kkt;
    const { x } = point;
    const invisible = ROUNDING * Math.abs(point.objective);
    const vanishing = ROUNDING * Math.min(1, Math.abs(point.objective)) + NO_GAIN;

    // Between steep walls, what differences lose of the gradient can hide a valley. So they excuse no more than the
    // rounding of the objective could.
    const mostOfNineDigits = (j: number): number =>
      isDifferenced ? (Math.sqrt(ROUNDING) * atLeastOne(point.objective)) / Math.abs(x[j]) : Infinity;

    const atBest = against(residuals, largestSizes(point, terms, tolerance));
    const isNear = isFinal || largest(atBest) <= tolerance;
    if (!isNear) return { ...kkt, errors: atBest, optimality: largest(atBest), inTerms: 1, isNear };
    const sizes = termsOrNegligible(problem, point, kkt);
    let errors = against(residuals, sizes);
    const inTerms = largest(errors);
    const excuses = [
      { probe: overUnit, sizeOf: (change: number) => Math.min(1, change / PROBE) },
      {
        probe: overSize,
        sizeOf: (change: number, j: number) =>
          Math.min(
            change / PROBE,
            Math.sqrt((invisible * change) / PROBE / atLeastOne(x[j])) / tolerance,
            mostUnseen(point, j, tolerance),
          ),
      },
      {
        probe: overSize,
        sizeOf: (change: number, j: number) =>
          Math.min((10 * change) / PROBE, vanishing / atLeastOne(x[j])) / tolerance,
      },
    ];
    if (isFinal) {
      excuses.push(
        {
          probe: overRounding,
          sizeOf: (change: number, j: number) => Math.min(change * shareOfRounding, mostOfNineDigits(j)) / tolerance,
        },
        // A value of 0 has no last digits. A move of 1e-14 stands in for them, unless that gains more than 1e-14.
        { probe: overResidue, sizeOf: (change: number) => Math.min(1, change * shareOfRounding) / tolerance },
      );
    }
    for (let round = 0; round < DIRECTIONS; round++) {
      for (const { probe, sizeOf } of excuses) {
        if (largest(errors) <= (round === 0 && probe === overUnit ? AMPLE : 1) * tolerance) break;
        raise(sizes, await probe(point, kkt, round), sizeOf);
        errors = against(residuals, sizes);
      }
    }
    return { ...kkt, errors, optimality: largest(errors), inTerms, isNear };
  }

  return async (point, allowances, estimates, isFinal) => {
    let best: Stationarity | undefined;
    for (const marginals of withoutResidue(problem, point, estimates)) {
      const next = await judge(
        point,
        kktResidual(problem, point, allowances, marginals, feasibilityTolerance),
        isFinal,
      );
      if (!best || (next.isNear && next.optimality < best.optimality)) best = next;
      if (!next.isNear || best.optimality <= tolerance) break;
    }
    return best as Stationarity;
  };
}
