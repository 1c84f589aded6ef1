// Solves LPs for their bounds. It believes neither an objective nor an `infeasible`, but only what the multipliers prove.

import type { Basis, LinearProgram, LpFailure, LpInstance, LpSolution } from "@stepbound/lp";
import type { StartBudget } from "../start/budget.js";
import type { StartContext } from "../start/context.js";
import { withCostsNearOne } from "../start/lp-solver.js";
import { safeBound } from "./safe-bound.js";
import { trim } from "./trimming.js";

export interface Bounded {
  /** Infinity if the LP is proved infeasible, and −Infinity if nothing is proved. */
  readonly bound: number;
  /** Absent unless the LP was solved. */
  readonly optimum?: {
    readonly z: Float64Array;
    readonly duals: Float64Array;
    readonly reducedCosts: Float64Array;
    readonly basis?: Basis;
  };
}

type Answer = LpFailure | (Pick<LpSolution, "status" | "primals" | "duals"> & { readonly basis?: Basis });

/** An LP counts as infeasible only if it is so with its limits eased by this share: plans have a tolerance too. */
const TOLERANCE = 1e-7;
/** The work of an LP is this, plus its rows, its columns and a quarter of its entries. */
const OVERHEAD = 100;

function widened(program: LinearProgram): LinearProgram {
  const eased = (sign: number) => (limit: number) => limit + sign * TOLERANCE * Math.max(1, Math.abs(limit));
  return { ...program, rowLower: program.rowLower.map(eased(-1)), rowUpper: program.rowUpper.map(eased(1)) };
}

/** The LP of the least total violation. Its duals are a ray of `program`. */
function elastic({ lower, upper, rowLower, rowUpper, matrix }: LinearProgram): LinearProgram {
  const [n, m] = [lower.length, rowLower.length];
  const starts = matrix.starts.map((start, i) => start + 2 * i);
  const [columns, values] = [new Int32Array(starts[m]), new Float64Array(starts[m])];
  for (let i = 0; i < m; i++) {
    columns.set([...matrix.columns.subarray(matrix.starts[i], matrix.starts[i + 1]), n + i, n + m + i], starts[i]);
    values.set([...matrix.values.subarray(matrix.starts[i], matrix.starts[i + 1]), 1, -1], starts[i]);
  }
  const [cost, low, high] = [1, 0, Infinity].map((value) => new Float64Array(n + 2 * m).fill(value, n));
  low.set(lower);
  high.set(upper);
  return { cost, lower: low, upper: high, rowLower, rowUpper, matrix: { starts, columns, values } };
}

const refutes = (program: LinearProgram, ray: Float64Array | undefined, primals?: Float64Array): boolean =>
  ray !== undefined && safeBound({ ...program, cost: new Float64Array(program.cost.length) }, ray, primals).bound > 0;

export class BoundingLp {
  /** The LPs solved so far, each counted by its size. */
  work = 0;
  readonly #instance: LpInstance;
  readonly #budget: StartBudget;

  constructor(instance: LpInstance, budget: StartBudget) {
    this.#instance = instance;
    this.#budget = budget;
  }

  async #run(whole: LinearProgram, from?: Basis): Promise<Answer> {
    await this.#budget.pause();
    if (this.#budget.signal?.aborted) return { status: "limit" };
    const part = from && trim(whole, from);
    const { program, basis } = part ?? { program: whole, basis: from };
    this.work += OVERHEAD + program.cost.length + program.rowLower.length + program.matrix.values.length / 4;
    const timeLimit = Math.max(0, (this.#budget.shareEnds - Date.now()) / 1000);
    const options = { basis, wantsRay: true, ...(timeLimit < Infinity && { timeLimit }) };
    const result = await this.#instance.solve(program, options);
    if (!("primals" in result))
      return { status: result.status, ray: result.ray && (part?.duals(result.ray) ?? result.ray) };
    const { status, primals, duals } = result;
    // An LP with no columns never reaches the solver.
    const last = primals.length > 0 ? this.#instance.basis?.() : basis;
    if (!part) return { status, primals, duals, basis: last };
    return { status, primals: part.primals(primals), duals: part.duals(duals), basis: last && part.wholeBasis(last) };
  }

  /** The back end's answer as it is, for a caller that checks what it makes of it. */
  async suggest(program: LinearProgram, basis?: Basis): Promise<Pick<LpSolution, "primals" | "duals"> | undefined> {
    const result = await this.#run(program, basis);
    return "primals" in result ? result : undefined;
  }

  async solve(exact: LinearProgram, basis?: Basis): Promise<Bounded> {
    const { program: scaled, unit } = withCostsNearOne(exact);
    let program = scaled;
    let result = await this.#run(program, basis);
    if (result.status === "infeasible" || result.status === "failed") {
      program = widened(program);
      if (refutes(program, result.ray)) return { bound: Infinity };
      result = await this.#run(program, basis);
    }
    if (result.status === "infeasible" || result.status === "failed") {
      if (refutes(program, result.ray)) return { bound: Infinity };
      const least = await this.#run(elastic(program));
      return { bound: "duals" in least && refutes(program, least.duals, least.primals) ? Infinity : -Infinity };
    }
    if (!("primals" in result)) return { bound: -Infinity };
    const { bound, reducedCosts } = safeBound(program, result.duals, result.primals);
    const optimum = {
      z: result.primals,
      duals: result.duals,
      reducedCosts: unit === 1 ? reducedCosts : reducedCosts.map((cost) => unit * cost),
      basis: result.basis,
    };
    return { bound: unit * bound, optimum };
  }

  dispose(): void {
    this.#instance.dispose();
  }
}

export async function withBoundingLp<Result>(
  { lp, budget }: StartContext,
  use: (lp: BoundingLp) => Promise<Result>,
): Promise<Result> {
  const bounding = new BoundingLp(await lp.open(), budget);
  try {
    return await use(bounding);
  } finally {
    bounding.dispose();
  }
}
