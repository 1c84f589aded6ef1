import { equilibrate, type LinearProgram, type LpOptions, type LpResult, rescale, unscale } from "@stepbound/lp";
import { solveContinuous } from "./continuous.js";
import { magnify, unitScaling } from "./magnify.js";
import { runGlpk } from "./translate.js";

/** GLPK's presolver drops a row that tightens a bound by less than 1e-3. Magnified this much, that is 1e-7. */
const MAGNIFICATION = 2 ** 13;

/** The same as HiGHS's. */
const DEFAULT_GAP = 1e-4;

/** A bound this close to a whole number stands for that number. */
const WHOLE = 1e-9;

/** The LP that completes a point may overrun the time limit by this much, since without it the search is lost. */
const GRACE_MS = 500;

/** The best point with the whole values of `point`, exact to the LP's tolerances and not merely to the search's. */
async function complete(program: LinearProgram, point: Float64Array, deadline: number): Promise<LpResult> {
  const { integer, ...relaxed } = program;
  const whole = (j: number): number => Math.min(Math.max(Math.round(point[j]), program.lower[j]), program.upper[j]) + 0;
  const fix = (limit: number, j: number): number => (integer?.[j] ? whole(j) : limit);
  const fixed = { ...relaxed, lower: program.lower.map(fix), upper: program.upper.map(fix) };
  const result = await solveContinuous(fixed, deadline);
  if (!("primals" in result)) return result;
  return { ...result, duals: result.duals.fill(0), reducedCosts: result.reducedCosts.fill(0) };
}

async function search(program: LinearProgram, gap: number, deadline: number): Promise<LpResult> {
  let result: LpResult = { status: "failed" };
  for (const scalingOf of [unitScaling, equilibrate]) {
    const scaling = magnify(program, scalingOf(program), MAGNIFICATION);
    result = await runGlpk(rescale(program, scaling), (deadline - performance.now()) / 1000, gap);
    if (result.status === "failed") continue;
    if (!("primals" in result)) return result;
    const completed = await complete(program, unscale(result, scaling).primals, deadline + GRACE_MS);
    if ("primals" in completed) return { ...completed, status: result.status };
    if (completed.status === "limit") return completed;
    result = { status: "failed", message: "GLPK's integer search gave a point that breaks a row" };
  }
  return result;
}

/** Solves a MILP. glpk.js cannot count nodes or take a start, so the incumbent only stands in for a worse answer. */
export async function solveInteger(given: LinearProgram, options: LpOptions, deadline: number): Promise<LpResult> {
  // GLPK refuses an integer column whose bounds are not whole.
  const lower = given.lower.map((limit, j) => (given.integer?.[j] ? Math.ceil(limit - WHOLE) : limit));
  const upper = given.upper.map((limit, j) => (given.integer?.[j] ? Math.floor(limit + WHOLE) : limit));
  if (lower.some((limit, j) => limit > upper[j])) return { status: "infeasible" };
  const program = { ...given, lower, upper };
  const { incumbent, gap = DEFAULT_GAP } = options;

  const usable = incumbent?.length === lower.length && incumbent.every(Number.isFinite);
  const known = usable ? await complete(program, incumbent, deadline) : undefined;
  const result = await search(program, gap, deadline);
  if (known && "primals" in known) {
    if (!("primals" in result)) {
      if (result.status !== "failed") return { ...known, status: "feasible" };
    } else if (known.objective < result.objective) return { ...known, status: result.status };
  }
  if (result.status !== "failed") return result;

  // The search gives no status when the relaxation has no optimum.
  const relaxation = await solveContinuous({ ...program, integer: undefined }, deadline);
  if (relaxation.status === "unbounded") {
    const costless = await search({ ...program, cost: program.cost.map(() => 0) }, gap, deadline);
    return "primals" in costless ? relaxation : costless;
  }
  if (known && "primals" in known) return { ...known, status: "feasible" };
  return "primals" in relaxation ? result : relaxation;
}
