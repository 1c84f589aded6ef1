import {
  IntegerThread,
  type LinearProgram,
  type LpOptions,
  type LpResult,
  screenProgram,
  solveIntegers,
  withoutFarLimits,
} from "@stepbound/lp";
import { solveContinuous } from "./continuous.js";
import { searchIntegers } from "./integer.js";

/** GLPK takes a value within 1e-5 of a whole one for whole, and its presolver is coarser still. */
const TRUSTED_M = 1e3;

const thread = new IntegerThread("./glpk-thread.js", import.meta.url);

/** Solves a screened LP, or a MILP to GLPK's own tolerances. */
export function solveUnchecked(
  program: LinearProgram,
  { timeLimit = Infinity, gap = 0 }: LpOptions,
): Promise<LpResult> {
  const deadline = performance.now() + 1000 * timeLimit;
  return program.integer ? searchIntegers(program, gap, deadline) : solveContinuous(program, deadline);
}

export async function solve(given: LinearProgram, options: LpOptions = {}): Promise<LpResult> {
  const screened = screenProgram(given);
  if (screened) return screened;
  const program = withoutFarLimits(given);
  return program.integer?.includes(1)
    ? solveIntegers(program, options, { solve: solveUnchecked, trustedM: TRUSTED_M, thread })
    : solveUnchecked({ ...program, integer: undefined }, options);
}
