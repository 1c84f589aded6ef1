// A point w + α·dw, with its violation θ = ‖D·c − s‖₁ and its barrier function φ = σ·f − μ·Σ log(gapᵦ).
import type { BarrierContext, Values } from "./context.js";
import { DAMPING, type Direction } from "./direction.js";
import type { Formulation } from "./formulation.js";
import type { Iterate } from "./iterate.js";
import { violation } from "./residuals.js";

export const MOST_BACKTRACKS = 20;
/** κ_Σ: z stays within this factor of μ / gap. */
const DEVIATION = 1e10;
/**
 * Where the rows force a variable onto its bound there is no interior, and z grows without end. Once it passes `z`, the gap
 * is widened by `gap` (Wächter and Biegler, section 3.5). The variable itself still keeps within the bound.
 */
const FORCED = { z: 1e7, gap: 1e-8 };

export class TrialPoint {
  theta = 0;
  phi = 0;
  /** D·c − s */
  readonly primal: Float64Array;
  private readonly w: Float64Array;
  private readonly isWidened: Uint8Array;
  private values: Values | undefined;
  private readonly context: BarrierContext;
  private readonly form: Formulation;
  private readonly iterate: Iterate;

  constructor(context: BarrierContext, form: Formulation, iterate: Iterate) {
    this.context = context;
    this.form = form;
    this.iterate = iterate;
    this.w = new Float64Array(iterate.w.length);
    this.isWidened = new Uint8Array(iterate.z.length);
    this.primal = new Float64Array(form.m);
  }

  /** False where the model is undefined. */
  async moveTo(direction: Direction, alpha: number, mu: number): Promise<boolean> {
    this.place(direction.dw, alpha);
    this.values = await this.context.values(this.w.slice(0, this.form.n));
    if (!this.values) return false;
    this.theta = violation(this.form, this.values.rows, this.w, this.primal);
    this.phi = this.form.objectiveScale * this.values.objective + this.barrierTerm(direction, alpha, mu);
    return Number.isFinite(this.theta + this.phi);
  }

  private place(dw: Float64Array, alpha: number): void {
    const { lower, upper } = this.form;
    const [from, to] = [this.iterate.w, this.w];
    for (let k = 0; k < to.length; k++) to[k] = Math.min(Math.max(from[k] + alpha * dw[k], lower[k]), upper[k]);
  }

  /** φ less the objective. */
  barrierTerm({ dw }: Direction, alpha: number, mu: number): number {
    const { owners, signs, isAlone } = this.form;
    const { gaps } = this.iterate;
    let sum = 0;
    let product = 1;
    for (let b = 0; b < gaps.length; b++) {
      const gap = gaps[b] + alpha * signs[b] * dw[owners[b]];
      sum += isAlone[b] * DAMPING * gap;
      // One logarithm serves many gaps.
      product *= gap;
      if (product > 1e-100 && product < 1e100) continue;
      sum -= Math.log(product);
      product = 1;
    }
    return mu * (sum - Math.log(product));
  }

  /** Makes it the iterate. False if its derivatives are undefined. */
  async accept(direction: Direction, alpha: number, mu: number): Promise<boolean> {
    const point = this.values && (await this.context.derivatives(this.values));
    if (!point) return false;
    this.iterate.point = point;
    this.iterate.w.set(this.w);
    this.moveMultipliers(direction, alpha, mu);
    return true;
  }

  private moveMultipliers({ dw, dy, dz, dualStep }: Direction, alpha: number, mu: number): void {
    const { n, lower, upper, owners, signs } = this.form;
    const { y, z, gaps } = this.iterate;
    // An inequality's multiplier equals its slack's z at the solution, so the two move together.
    for (let i = 0; i < y.length; i++) y[i] += (lower[n + i] < upper[n + i] ? dualStep : alpha) * dy[i];
    for (let b = 0; b < z.length; b++) {
      gaps[b] += alpha * signs[b] * dw[owners[b]];
      const central = mu / gaps[b];
      z[b] = Math.min(Math.max(z[b] + dualStep * dz[b], central / DEVIATION), central * DEVIATION);
      if (z[b] > FORCED.z) this.widen(b, mu);
    }
  }

  private widen(b: number, mu: number): void {
    const { w, z, gaps } = this.iterate;
    const k = this.form.owners[b];
    const room = FORCED.gap * Math.max(1, Math.abs(w[k]));
    if (k >= this.form.n || this.isWidened[b] || gaps[b] > room) return;
    this.isWidened[b] = 1;
    gaps[b] += room;
    z[b] = Math.min(z[b], Math.max(mu / gaps[b], FORCED.z));
  }
}
