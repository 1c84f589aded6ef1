// The primal-dual system with the slacks and z eliminated (Nocedal and Wright, section 19.3), where Σ = z / gap:
//
//   [ ∇²L + Σx + δw    Jᵀ                  ] [ dx ]     [ rx                       ]
//   [ J               −(Σs + δw)⁻¹ − δc    ] [ dy ] = − [ D·c − s + rs / (Σs + δw) ]
//
// Inertia correction (Wächter and Biegler, algorithm IC): δw rises until there is one negative eigenvalue a row.
import { diagonalEntry } from "@stepbound/model/internal";
import { Multifrontal, planKkt, type SymmetricMatrix } from "@stepbound/sparse";
import type { Formulation } from "./formulation.js";
import type { Iterate } from "./iterate.js";
import { Refinement } from "./refinement.js";

/** δw: its first value and its range, and the factors by which it falls between iterations and rises within one. */
const PRIMAL = { first: 1e-4, least: 1e-20, most: 1e12, fall: 1 / 3, rise: 8, firstRise: 100 };
/** δc, where the rows are dependent. */
const DUAL = 1e-9;
/** In a run of iterations that need δw or δc, 0 is tried only at every third: it would mostly waste a factorization. */
const RETRY = 3;
/** Pivoting begins lax, and gets stricter when a solve leaves this share of its right-hand side. */
const THRESHOLD = { first: 1e-6, last: 1e-2 };
const INACCURATE = 1e-5;

export class KktSystem {
  /** δw and δc of the present factors. */
  regularization = 0;
  private dualRegularization = 0;
  private lastRegularization = 0;
  /** How many iterations running have needed each. */
  private readonly runs = { primal: 0, dual: 0 };
  private tightenings = 0;
  private readonly form: Formulation;
  private readonly solver: Multifrontal;
  private readonly matrix: SymmetricMatrix;
  private readonly refinement: Refinement;
  private readonly rowCount: number;
  /** Σ, ∇²L and its diagonal. */
  private readonly sigma: Float64Array;
  private readonly hessian: Float64Array;
  private readonly curvatures: Float64Array;
  private readonly rowWeights: Float64Array;
  private readonly right: Float64Array;

  constructor(form: Formulation) {
    const { n, m, lower, upper, owners, problem, hessian } = form;
    this.form = form;
    this.solver = new Multifrontal(planKkt(problem.sparsity, hessian.sparsity));
    this.solver.threshold = THRESHOLD.first;
    // Fixed variables, and rows without bounds, take no part.
    const present = new Uint8Array(n + m);
    for (let k = 0; k < n + m; k++) present[k] = lower[k] < upper[k] === k < n ? 1 : 0;
    for (let b = 0; b < owners.length; b++) present[owners[b]] = 1;
    this.rowCount = 0;
    for (let k = n; k < n + m; k++) this.rowCount += present[k];
    const entries = new Float64Array(hessian.sparsity.columns.length + problem.sparsity.columns.length);
    this.matrix = { diagonal: new Float64Array(n + m), entries, present };
    this.refinement = new Refinement(form, this.matrix);
    this.hessian = entries.subarray(0, hessian.sparsity.columns.length);
    this.sigma = new Float64Array(n + m);
    this.curvatures = new Float64Array(n);
    this.rowWeights = new Float64Array(m);
    this.right = new Float64Array(n + m);
  }

  /** For Newton's step. False if no regularization gives the right inertia. */
  factor(iterate: Iterate): boolean {
    this.load(iterate, this.form.objectiveScale, 0);
    this.dualRegularization = this.runs.dual % RETRY === 0 ? 0 : DUAL;
    const isFactored = this.correctInertia();
    this.runs.dual = this.dualRegularization > 0 ? this.runs.dual + 1 : 0;
    return isFactored;
  }

  /** For a step on ½·‖D·c − s‖², whose KKT matrix has δc = 1. */
  factorForLeastSquares(iterate: Iterate, damping: number): boolean {
    this.load(iterate, 0, damping);
    this.dualRegularization = 1;
    return this.correctInertia();
  }

  /** With the identity in place of ∇²L + Σ, for least-squares multipliers. */
  factorForProjection(iterate: Iterate): boolean {
    this.hessian.fill(0);
    this.curvatures.fill(0);
    this.sigma.fill(1);
    this.loadJacobian(iterate);
    this.dualRegularization = DUAL;
    return this.hasRightInertia(0);
  }

  private load(iterate: Iterate, objectiveScale: number, damping: number): void {
    const { n, m, rowScales, owners } = this.form;
    const { sigma, rowWeights, hessian, curvatures } = this;
    const { y, z, gaps, point } = iterate;
    for (let i = 0; i < m; i++) rowWeights[i] = y[i] * rowScales[i];
    this.form.hessian.evaluate(point.x, objectiveScale, rowWeights, hessian);
    for (let k = 0; k < hessian.length; k++) if (!Number.isFinite(hessian[k])) hessian[k] = 0;
    for (let j = 0; j < n; j++) {
      const entry = diagonalEntry(this.form.hessian.sparsity, j);
      curvatures[j] = entry < 0 ? 0 : hessian[entry];
    }
    sigma.fill(damping);
    for (let b = 0; b < z.length; b++) sigma[owners[b]] += z[b] / gaps[b];
    this.loadJacobian(iterate);
  }

  private loadJacobian({ point: { jacobian } }: Iterate): void {
    const { m, rowScales, problem } = this.form;
    const { starts } = problem.sparsity;
    const { entries } = this.matrix;
    for (let i = 0, offset = this.hessian.length; i < m; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) entries[offset + k] = rowScales[i] * jacobian[k];
    }
  }

  private correctInertia(): boolean {
    const { lastRegularization: last, runs } = this;
    const smaller = last > 0 ? Math.max(PRIMAL.least, PRIMAL.fall * last) : PRIMAL.first;
    let regularization = runs.primal > 1 && runs.primal % RETRY !== 0 ? smaller : 0;
    while (!this.hasRightInertia(regularization)) {
      regularization = regularization === 0 ? smaller : regularization * (last > 0 ? PRIMAL.rise : PRIMAL.firstRise);
      if (regularization > PRIMAL.most) return false;
    }
    runs.primal = regularization > 0 ? runs.primal + 1 : 0;
    this.lastRegularization = regularization || last;
    return true;
  }

  private hasRightInertia(regularization: number): boolean {
    const { n, m, lower, upper } = this.form;
    const { sigma, curvatures, matrix, dualRegularization, rowCount } = this;
    const { diagonal, present } = matrix;
    this.regularization = regularization;
    for (let j = 0; j < n; j++) diagonal[j] = curvatures[j] + sigma[j] + regularization;
    for (let k = n; k < n + m; k++) {
      diagonal[k] = -dualRegularization - (lower[k] < upper[k] && present[k] ? 1 / (sigma[k] + regularization) : 0);
    }
    const { negative, zero } = this.solver.factor(matrix);
    if ((negative >= rowCount && zero === 0) || dualRegularization > 0 || rowCount === 0)
      return negative === rowCount && zero === 0;
    this.dualRegularization = DUAL;
    return this.hasRightInertia(regularization);
  }

  /** Solves for `dw` and `dy`, given the gradient `dual` by w and the residual `primal` of the rows. */
  solve(dual: Float64Array, primal: Float64Array, dw: Float64Array, dy: Float64Array, isRough: boolean): void {
    const { n, m, lower, upper } = this.form;
    const { right, sigma, regularization, solver } = this;
    const { present } = this.matrix;
    for (let j = 0; j < n; j++) right[j] = present[j] ? -dual[j] : 0;
    for (let k = n; k < n + m; k++) {
      right[k] = present[k] ? -primal[k - n] - (lower[k] < upper[k] ? dual[k] / (sigma[k] + regularization) : 0) : 0;
    }
    while (true) {
      dw.set(right);
      solver.factors.solve(dw);
      if (isRough || this.refinement.refine(solver.factors, right, dw) <= INACCURATE) break;
      // The factorization may lower the threshold again, so the tries are counted.
      if (solver.threshold >= THRESHOLD.last || this.tightenings++ > RETRY) break;
      solver.threshold = Math.min(THRESHOLD.last, 100 * solver.threshold);
      this.hasRightInertia(regularization);
    }
    for (let k = n; k < n + m; k++) {
      dy[k - n] = dw[k];
      dw[k] = lower[k] < upper[k] && present[k] ? (dw[k] - dual[k]) / (sigma[k] + regularization) : 0;
    }
  }
}
