// The Hessian of a fit to raw years or time stamps is singular to rounding, so a Newton step misses the valley along its
// smallest eigenvalues. Gradients still show it. Conjugate Gram–Schmidt (Hestenes, 1980) builds directions with
//
//   pᵢᵀ H pⱼ = 0,   H p = ∇f(x + p) − ∇f(x),
//
// each as long as its own curvature needs, and then the Newton step is −Σ pᵢ (pᵢ·∇f) / (pᵢᵀ H pᵢ).
// Differenced gradients are too coarse for that, so there the same products come from the objective's values along p.

import type { Point } from "../evaluation/evaluator.js";
import type { Iterate } from "../iterate.js";
import type { Session } from "../session.js";

/** The cost grows with the cube of the number of variables, and in values with the square. */
const MOST_VARIABLES = { byGradients: 20, byValues: 10 };
/** Values may be dear, so they are spent only on a point that passed the KKT test by less than this factor. */
const NARROWLY = 100;
/** A direction is sized to change the objective by this share: far above rounding, and still nearly quadratic. */
const SHARE_OF_OBJECTIVE = 1e-4;
/** Each pass takes off what rounding left of the last one. */
const PASSES = 4;

/** A direction p, with p·∇f and pᵀ H p of the objective as it is minimized. */
interface Axis {
  readonly direction: Float64Array;
  readonly slope: number;
  readonly curvature: number;
  /** pᵀ H q */
  overlap(other: Axis): number | Promise<number>;
}

/** Nothing if the direction leaves the bounds, or the model is undefined there. */
type Measure = (direction: Float64Array) => Promise<Axis | undefined>;

/** x + share·p, if that is within the bounds. */
type Move = (direction: Float64Array, share: number) => Float64Array | undefined;

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, j) => sum + value * b[j], 0);

function byGradients({ evaluator, sense }: Session, { gradient }: Point, moved: Move): Measure {
  return async (direction) => {
    for (const share of [1, -1, 1e-2, -1e-2]) {
      const x = moved(direction, share);
      const there = x && (await evaluator.point(x));
      if (!there) continue;
      const product = there.gradient.map((slope, j) => (sense * (slope - gradient[j])) / share);
      const overlap = (other: Axis): number => dot(other.direction, product);
      return { direction, slope: sense * dot(direction, gradient), curvature: dot(direction, product), overlap };
    }
    return undefined;
  };
}

function byValues({ evaluator, sense }: Session, { objective }: Point, moved: Move): Measure {
  async function rise(direction: Float64Array, share: number): Promise<number> {
    const x = moved(direction, share);
    const there = x && (await evaluator.values(x));
    return there ? sense * (there.objective - objective) : Number.NaN;
  }
  return async (direction) => {
    const [ahead, behind] = [await rise(direction, 1), await rise(direction, -1)];
    if (Number.isNaN(ahead + behind)) return undefined;
    async function overlap(other: Axis): Promise<number> {
      const both = direction.map((move, j) => move + other.direction[j]);
      return (await rise(both, 1)) - ahead - (other.slope + other.curvature / 2) || 0;
    }
    return { direction, slope: (ahead - behind) / 2, curvature: ahead + behind, overlap };
  };
}

/** The Newton point in the `free` variables. */
export async function alongValley(
  session: Session,
  { point, scale, optimality, tolerances }: Iterate,
  free: number[],
): Promise<Float64Array | undefined> {
  const { domain, problem } = session;
  const isDifferenced = problem.differenceEvaluations !== undefined;
  const isWorthIt = isDifferenced
    ? free.length <= MOST_VARIABLES.byValues && optimality > tolerances.optimalityTolerance / NARROWLY
    : free.length <= MOST_VARIABLES.byGradients;
  if (free.length < 2 || !isWorthIt || !point.objective) return undefined;
  const target = SHARE_OF_OBJECTIVE * Math.abs(point.objective);
  const measure = (isDifferenced ? byValues : byGradients)(session, point, (direction, share) => {
    const x = point.x.map((value, j) => value + share * direction[j]);
    return free.every((j) => x[j] >= domain.lower[j] && x[j] <= domain.upper[j]) ? x : undefined;
  });

  const basis: Axis[] = [];
  const step = new Float64Array(point.x.length);
  for (const j of free) {
    let direction = new Float64Array(point.x.length);
    direction[j] = SHARE_OF_OBJECTIVE * scale.variables[j];
    for (let pass = 1; pass <= PASSES; pass++) {
      const axis = await measure(direction);
      if (!axis) break;
      const { slope, curvature } = axis;
      if (pass === PASSES && curvature > 0) {
        basis.push(axis);
        for (const k of free) step[k] -= (slope / curvature) * direction[k];
        break;
      }
      let rest = curvature;
      direction = direction.slice();
      for (const earlier of basis) {
        const overlap = (await axis.overlap(earlier)) / earlier.curvature;
        for (const k of free) direction[k] -= overlap * earlier.direction[k];
        rest -= overlap ** 2 * earlier.curvature;
      }
      const growth = Math.sqrt(target / Math.max(rest, Number.EPSILON * Math.abs(curvature)));
      direction = direction.map((move) => move * Math.min(growth, 1 / Math.sqrt(Number.EPSILON)));
    }
  }
  return point.x.map((value, j) => Math.min(Math.max(value + step[j], domain.lower[j]), domain.upper[j]));
}
