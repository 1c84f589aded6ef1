import { type LinearProgram, type LpResult, reducedCostsOf, withoutFarLimits } from "@stepbound/lp";
import type { LP } from "glpk.js";
import { runEngine } from "./engine.js";

const MINIMIZE = 1;
const LIMITS = { free: 1, lower: 2, upper: 3, both: 4, fixed: 5 };
const STATUS = { feasible: 2, infeasible: 4, optimal: 5, unbounded: 6 };

/** GLPK counts whole milliseconds in 32 bits. */
const MAX_SECONDS = 2e6;

/** GLPK rounds both the limit and its clock down, and so may stop this much early. */
const CLOCK_SLACK_MS = 10;

function limitsOf(lower: number, upper: number): { type: number; lb: number; ub: number } {
  if (lower === upper) return { type: LIMITS.fixed, lb: lower, ub: upper };
  if (lower > -Infinity) {
    return upper < Infinity ? { type: LIMITS.both, lb: lower, ub: upper } : { type: LIMITS.lower, lb: lower, ub: 0 };
  }
  return upper < Infinity ? { type: LIMITS.upper, lb: 0, ub: upper } : { type: LIMITS.free, lb: 0, ub: 0 };
}

/** Rows and columns are named by their indices. */
function toGlpk({ cost, lower, upper, rowLower, rowUpper, matrix, integer }: LinearProgram): LP {
  const { starts, columns, values } = matrix;
  const names = Array.from(cost, (_, j) => String(j));
  const subjectTo = Array.from(rowLower, (_, i) => {
    const vars = [];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (values[k] !== 0) vars.push({ name: names[columns[k]], coef: values[k] });
    }
    return { name: String(i), vars, bnds: limitsOf(rowLower[i], rowUpper[i]) };
  });
  return {
    name: "lp",
    objective: { direction: MINIMIZE, name: "cost", vars: names.map((name, j) => ({ name, coef: cost[j] })) },
    subjectTo,
    bounds: names.map((name, j) => ({ name, ...limitsOf(lower[j], upper[j]) })),
    generals: integer && names.filter((_, j) => integer[j]),
  };
}

/** One run of GLPK on the program as it stands. */
export async function runGlpk(program: LinearProgram, seconds: number, gap = 0): Promise<LpResult> {
  if (seconds <= 0) return { status: "limit" };
  const { cost, rowLower, integer } = program;
  const deadline = performance.now() + 1000 * seconds;
  // The presolver returns wrong optima, but glpk.js cannot start an integer search without it.
  const options = { msglev: 0, presol: integer !== undefined, tmlim: Math.min(seconds, MAX_SECONDS), mipgap: gap };
  // GLPK would start from a limit that scaling has made huge, so those count only if the LP has no end without them.
  const near = withoutFarLimits(program);
  let found = await runEngine(toGlpk(near), options);
  if (found?.status === STATUS.unbounded && near !== program) found = await runEngine(toGlpk(program), options);
  if (!found) return { status: "failed", message: "GLPK aborted" };
  if (found.status === STATUS.infeasible) return { status: "infeasible" };
  if (found.status === STATUS.unbounded) return { status: "unbounded" };

  const outOfTime = performance.now() >= deadline - CLOCK_SLACK_MS;
  if (found.status !== STATUS.optimal && !(integer && found.status === STATUS.feasible)) {
    return outOfTime ? { status: "limit" } : { status: "failed", message: `GLPK ended with status ${found.status}` };
  }
  const duals = rowLower.map((_, i) => found.dual?.[i] ?? 0);
  return {
    // GLPK also says "feasible" of a search that reached its gap.
    status: found.status === STATUS.feasible && (outOfTime || gap === 0) ? "feasible" : "optimal",
    objective: found.z,
    primals: cost.map((_, j) => found.vars[j]),
    duals,
    reducedCosts: integer ? new Float64Array(cost.length) : reducedCostsOf(program, duals),
  };
}
