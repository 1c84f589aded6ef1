// The LPs and MILPs of one start, each within the start's time.

import type { LinearProgram, LpBackend, LpInstance, LpOptions, LpResult } from "@stepbound/lp";
import { type Box, snapped } from "../box.js";
import type { ProgramBuilder } from "../relaxation/program-builder.js";
import type { StartBudget } from "./budget.js";

/** A MILP that only proposes a point need not be solved to the end. */
export const PROPOSAL_LIMITS = { gap: 1e-4, nodeLimit: 100 } as const;
/** A MILP may take this share of the start's time, so that its answer can still be used. */
const MILP_SHARE = 0.4;
/** Node limits end most MILPs far sooner. This is for a back end that cannot count nodes. */
const LONGEST_MILP_SECONDS = 60;

/** A solver's tolerances are absolute, and would take tiny costs for none. The unit, a power of two, changes no digits. */
export function withCostsNearOne(program: LinearProgram): { program: LinearProgram; unit: number } {
  const largest = program.cost.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  const unit = largest > 0 && largest < 1 ? 2 ** Math.floor(Math.log2(largest)) : 1;
  return { program: unit === 1 ? program : { ...program, cost: program.cost.map((cost) => cost / unit) }, unit };
}

export class LpSolver {
  readonly #backend: LpBackend;
  readonly #variables: Box;
  readonly #budget: StartBudget;

  constructor(backend: LpBackend, variables: Box, budget: StartBudget) {
    this.#backend = backend;
    this.#variables = variables;
    this.#budget = budget;
  }

  /** For a run of similar LPs. The caller keeps the time, and disposes of it. */
  async open(): Promise<LpInstance> {
    return this.#backend.open();
  }

  async solve(program: LinearProgram, options: LpOptions = {}, share: number = MILP_SHARE): Promise<LpResult> {
    const budget = this.#budget;
    // A back end may ignore the signal, so an abort must be noticed before a MILP begins.
    await budget.pause(program.integer !== undefined);
    if (budget.limit) return { status: "limit" };
    const left = (budget.shareEnds - Date.now()) / 1000;
    const timeLimit = program.integer ? Math.min(share * left, LONGEST_MILP_SECONDS) : left;
    const instance = await this.#backend.open();
    try {
      return await instance.solve(program, {
        ...options,
        signal: budget.signal,
        ...(timeLimit < Infinity ? { timeLimit } : {}),
      });
    } finally {
      instance.dispose();
    }
  }

  /** The model's variables at the optimum of `program`, or at the best point found within `PROPOSAL_LIMITS`. */
  async propose(
    program: ProgramBuilder,
    incumbent?: Float64Array,
  ): Promise<{ x: Float64Array; objective: number } | undefined> {
    const result = await this.solve(program.build(), { ...PROPOSAL_LIMITS, incumbent });
    if (!("primals" in result)) return undefined;
    const x = snapped(this.#variables, result.primals.slice(0, this.#variables.lower.length));
    return { x, objective: result.objective };
  }
}
