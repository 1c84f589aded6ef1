import type { Answer, BindingLimit, Solve } from "@stepbound/blending";
import {
  byWorth,
  confirmEach,
  confirmMarginal,
  fallsShort,
  findRemedy,
  NUDGE,
  profitNoise,
  SOLVES_FOR_A_PRODUCT,
} from "@stepbound/blending/internal";
import { adjust, type Problem } from "@stepbound/model";
import { conflictsOf } from "./conflict.js";
import { withAbsencesExplained } from "./not-made.js";
import type { RefineryPlan } from "./plan.js";
import type { Solved } from "./solved.js";
import { toPlan } from "./to-plan.js";
import { streamValues } from "./values.js";

/** Solves times the model's variables. Past this, confirming would take many times as long as the solve. */
const WORK_ALLOWED = 10_000;
/** A conflict is worth more work, since without it the answer is no help. */
const WORK_ON_A_CONFLICT = 25_000;

/** Marginals hold for the lots and the tanks' directions as they were chosen. */
function withChoicesFixed({ problem, result }: Solved): Problem {
  const chosen = problem.variables.names.filter((_, j) => problem.variables.integer?.[j]);
  return adjust(
    problem,
    Object.fromEntries(chosen.map((name) => [`${name}.fixed`, Math.round(result.variables[name].value)])),
  );
}

/** Checks a plan's marginals and stream values, or measures its conflict, as far as the size of the model allows. */
export async function confirm<Result extends Answer>(
  solved: Solved<Result>,
  solve: Solve<Result>,
): Promise<RefineryPlan> {
  const { result, balances, refinery } = solved;
  const size = solved.problem.variables.names.length;
  const values = streamValues(solved);
  const plan = toPlan(solved, values);
  if (plan.conflict)
    return {
      ...plan,
      ...(await findRemedy(conflictsOf(solved, solve, WORK_ON_A_CONFLICT / size), solved.problem, result)),
    };
  if (result.status !== "optimal") return plan;
  const noise = profitNoise(plan);
  const most = WORK_ALLOWED / size / SOLVES_FOR_A_PRODUCT;
  const explained = (found: RefineryPlan) => withAbsencesExplained(solved, found, solve, { most, noise });
  if ((plan.limits.length + balances.size) * size > WORK_ALLOWED) return explained(plan);

  const problem = withChoicesFixed(solved);
  const eased = await confirmEach(plan.limits, (limit) => confirmMarginal({ ...solved, problem }, solve, limit, noise));
  const { checked: limits } = eased;
  let { confirmed } = eased;

  // Where a stream's multiplier is not unique, it can promise more than one more unit would give.
  for (const [k, period] of refinery.periods.entries()) {
    const amounts = new Map(plan.periods[k].streams.map((stream) => [stream.name, stream[plan.amounts] ?? 0]));
    for (const stream of period.streams.values()) {
      const [row, value, gift] = [balances.get(stream), values.get(stream), NUDGE * (amounts.get(stream.name) ?? 0)];
      if (row === undefined || value === undefined || gift === 0) continue;
      const richer = adjust(problem, { [`${row}.fixed`]: problem.rows.lower[problem.rows.names.indexOf(row)] + gift });
      const { status, objective } = await solve(richer, { start: result, explain: false });
      const step = gift * solved.weightOf(period);
      const gain = objective - result.objective;
      // If there is no room for more, the multiplier still tells what the last unit is worth.
      if (status !== "optimal") confirmed &&= status === "infeasible";
      else if (fallsShort(gain, value * step, noise)) values.set(stream, gain / step);
    }
  }

  const ratios = new Map(limits.map(({ name, marginal }, k) => [name, marginal / plan.limits[k].marginal]));
  const scaled = (limit: BindingLimit): BindingLimit => ({
    ...limit,
    marginal: limit.marginal * (ratios.get(limit.name) ?? 1) || 0,
  });
  const periods = toPlan(solved, values).periods.map((period) => ({
    ...period,
    limits: period.limits.map(scaled).sort(byWorth),
  }));
  return explained({ ...plan, periods, limits: limits.sort(byWorth), confirmed });
}
