/** Compressed rows: row `i` has entries `starts[i]` up to `starts[i + 1]`. No column repeats in a row; zeros may occur. */
export interface SparseMatrix {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/**
 * Minimize `cost · x` subject to `rowLower ≤ matrix · x ≤ rowUpper` and `lower ≤ x ≤ upper`. A missing limit is ±Infinity;
 * the built-in back ends take ±1e20 and beyond for that too.
 */
export interface LinearProgram {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly matrix: SparseMatrix;
  /** 1 for a column that must take a whole value. */
  readonly integer?: Uint8Array;
}

/** For each column, then each row: 0 at its lower limit, 1 basic, 2 at its upper limit, 3 free and at zero. */
export type Basis = Uint8Array;

export interface LpOptions {
  /** In seconds. */
  readonly timeLimit?: number;
  /** A basis to start from in place of the last one. A hint: a back end may ignore it, and must survive a bad one. */
  readonly basis?: Basis;
  /** With integers: the relative gap at which the search may stop. */
  readonly gap?: number;
  /** With integers: the search stops after this many nodes, where the back end can count them. */
  readonly nodeLimit?: number;
  /** With integers: a point that may be feasible. A hint. */
  readonly incumbent?: Float64Array;
  /** With integers: ends the search as the time limit would. A back end may ignore it. */
  readonly signal?: AbortSignal;
  /** Without integers: asks for the `ray` of an infeasible program. A back end may ignore it. */
  readonly wantsRay?: boolean;
}

export interface LpSolution {
  /** `feasible`: a limit stopped an integer search that had a point. */
  readonly status: "optimal" | "feasible";
  readonly objective: number;
  readonly primals: Float64Array;
  /** d(objective)/d(row limit): positive at a lower limit, negative at an upper one. All zero with integers. */
  readonly duals: Float64Array;
  /** `cost − matrixᵀ · duals`. All zero with integers. */
  readonly reducedCosts: Float64Array;
}

export interface LpFailure {
  /** `limit`: time or nodes ran out before there was a point to return. */
  readonly status: "infeasible" | "unbounded" | "limit" | "failed";
  readonly message?: string;
  /** Multipliers of the rows, with the signs of `duals`, that combine them into a contradiction (Farkas's lemma). */
  readonly ray?: Float64Array;
}

export type LpResult = LpSolution | LpFailure;

/** Solves a run of similar LPs, one at a time, and may keep its basis while their shape stays the same. */
export interface LpInstance {
  /** Never throws for what is in `program`, keeps no reference to it, and returns arrays of its own. */
  solve(program: LinearProgram, options?: LpOptions): LpResult | Promise<LpResult>;
  /** The basis of the last optimal solve, from back ends that have one. */
  basis?(): Basis | undefined;
  dispose(): void;
}

export interface LpBackend {
  readonly name: string;
  open(): LpInstance | Promise<LpInstance>;
}
