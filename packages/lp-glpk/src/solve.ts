import { type LinearProgram, type LpOptions, type LpResult, screenProgram } from "@stepbound/lp";
import { solveContinuous } from "./continuous.js";
import { solveInteger } from "./integer.js";

export async function solve(program: LinearProgram, options: LpOptions = {}): Promise<LpResult> {
  const screened = screenProgram(program);
  if (screened) return screened;
  const deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  return program.integer?.includes(1)
    ? solveInteger(program, options, deadline)
    : solveContinuous({ ...program, integer: undefined }, deadline);
}
