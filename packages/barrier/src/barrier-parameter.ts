// The barrier parameter μ (Nocedal, Wächter and Waltz, 2009). While the KKT error falls, each iteration chooses it freely, by
// Mehrotra's probing with the affine direction:
//
//   μ = mean(gap·z) · (the same mean after the affine step / mean(gap·z))³.
//
// Otherwise it is held until its barrier problem is roughly solved, and then lowered (Fiacco and McCormick, 1968).
import type { Formulation } from "./formulation.js";
import type { Iterate } from "./iterate.js";
import { kktError, type Residuals } from "./residuals.js";

const RANGE = { least: 1e-13, first: 0.1, most: 1e3 };
/** κ_ε, κ_μ and θ_μ of the monotone rule. */
const MONOTONE = { tolerance: 10, factor: 0.2, exponent: 1.5 };
/** The free mode lasts while the error is below the worst of this many iterations before. */
const MEMORY = 4;
/** μ stays above this share of the other residuals, or the iterates would be caught at the bounds. */
const SAFEGUARD = 1e-2;
/** Curved equations make a model nonconvex even where it needs no regularization, so this much of the dual residual counts. */
const DOUBT = 3e-3;

export class BarrierParameter {
  value: number;
  isFree: boolean;
  private readonly errors: number[] = [];
  private readonly doubt: number;

  /** Without bounds μ is 0, and the method is Newton's. */
  constructor({ owners, problem: { rows } }: Formulation) {
    const hasBounds = owners.length > 0;
    this.doubt = rows.linear.some((linear, i) => !linear && rows.lower[i] === rows.upper[i]) ? DOUBT : 0;
    this.value = hasBounds ? RANGE.first : 0;
    this.isFree = hasBounds;
  }

  /** `probe` gives the mean product after the affine step. It is called if the mode is free. */
  update(residuals: Residuals, isConvex: boolean, probe: () => number): void {
    if (this.value === 0) return;
    const { mean, primal } = residuals;
    // Unequal primal and dual steps upset the dual residual. Where the model is convex, the next full step mends it.
    const dual = isConvex ? 0 : residuals.dual;
    const error = dual + primal + mean;
    const hasProgressed = this.errors.length < MEMORY || error < 0.9999 * Math.max(...this.errors);
    const isSolved = (): boolean => kktError(residuals, this.value) <= MONOTONE.tolerance * this.value;
    if (!hasProgressed && this.isFree) this.hold(residuals);
    else if (!this.isFree && isSolved()) {
      this.isFree = hasProgressed;
      do this.value = Math.max(RANGE.least, Math.min(MONOTONE.factor * this.value, this.value ** MONOTONE.exponent));
      while (this.value > RANGE.least && isSolved());
    }
    if (!this.isFree) return;
    if (this.errors.push(error) > MEMORY) this.errors.shift();
    const wanted = Math.min(mean * Math.min(1, probe() / mean) ** 3, RANGE.most);
    const floor = Math.min(mean, SAFEGUARD * Math.max(primal, dual, this.doubt * residuals.dual));
    this.value = Math.max(RANGE.least, wanted, floor);
  }

  /** Turns to the monotone mode. */
  hold({ mean }: Residuals): void {
    if (this.isFree) this.value = Math.max(RANGE.least, 0.8 * mean);
    this.isFree = false;
  }

  /** Holds μ, and puts z on its central path. */
  afterRestoration({ z, gaps }: Iterate): void {
    this.isFree = false;
    for (let b = 0; b < z.length; b++) z[b] = Math.min(RANGE.most, this.value / gaps[b]);
  }
}
