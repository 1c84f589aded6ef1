import type { Answer, Solve, Solved } from "./answer.js";
import { confirmEach, confirmMarginal, profitNoise } from "./confirm-marginal.js";
import { conflictsOf } from "./conflict.js";
import { confirmEntryPrice, unusedComponents } from "./entry-price.js";
import { describeLimit } from "./figures.js";
import { byWorth } from "./multipliers.js";
import { amountName } from "./names.js";
import type { Sink } from "./network.js";
import { type Absent, explainAbsence, SOLVES_FOR_A_PRODUCT, trialAmounts } from "./not-made.js";
import type { Plan } from "./plan.js";
import { findRemedy } from "./remedy.js";

/** Figures to confirm times the model's variables. Past this, confirming would take many times as long as the solve. */
const WORK_ALLOWED = 30_000;
/** A cheaper component may favour quite another plan, which a warm start would not find. */
const STARTS_FOR_ENTRY = 4;

function absentProduct<Result extends Answer>(
  solved: Solved<Result>,
  solve: Solve<Result>,
  product: Sink,
): Absent<Result> {
  const { value, scale } = solved;
  const { most, trial } = trialAmounts(scale, value(product.max));
  const { limitsOf, nearestValue } = conflictsOf(solved, solve, Infinity);
  return {
    least: product.min.name,
    trial,
    price: value(product.price),
    pricedAt: (price) => ({ [product.price.name]: price, [product.max.name]: most }),
    soldIn: ({ variables }) => variables[amountName(product)].value,
    async blockers(problem, result) {
      const limits = (await limitsOf(problem, result)).filter((limit) => limit !== product.min);
      const own = limits.find((limit) => product.specifications.some((each) => each === limit));
      const reach = own && (await nearestValue(problem, own));
      return limits.map((limit) => ({ ...describeLimit(solved, limit), ...(limit === own && { reach }) }));
    },
  };
}

/** Checks a plan's marginals, entry prices or conflict by solving again, as far as the size of the model allows. */
export async function confirm<Result extends Answer>(
  solved: Solved<Result>,
  plan: Plan,
  solve: Solve<Result>,
  starts: number,
): Promise<Plan> {
  const allowed = WORK_ALLOWED / solved.problem.variables.names.length;
  if (plan.conflict)
    return { ...plan, ...(await findRemedy(conflictsOf(solved, solve, allowed), solved.problem, solved.result)) };
  const unused = new Map(unusedComponents(solved).map((component) => [component.name, component]));
  const entryStarts = Math.min(starts, STARTS_FOR_ENTRY);
  if (solved.result.status !== "optimal") return plan;

  const noise = profitNoise(plan);
  const products = [...plan.products];
  const absent = [...products.keys()].filter((k) => products[k].amount === 0 && products[k].reason === undefined);
  for (const k of absent.slice(0, allowed / entryStarts / SOLVES_FOR_A_PRODUCT)) {
    const product = absentProduct(solved, solve, solved.network.products[k]);
    products[k] = { ...products[k], ...(await explainAbsence(solved, solve, product, { starts: entryStarts, noise })) };
  }
  if (plan.limits.length + unused.size * entryStarts > allowed) return { ...plan, products };

  const limits = await confirmEach(plan.limits, (limit) => confirmMarginal(solved, solve, limit, noise));
  const components = await confirmEach(plan.components, async ({ entryPrice: estimate, ...planned }) => {
    const component = unused.get(planned.name);
    const entryPrice =
      component && (await confirmEntryPrice(solved, solve, component, { estimate, starts: entryStarts, noise }));
    return entryPrice === undefined ? planned : { ...planned, entryPrice };
  });
  const confirmed = limits.confirmed && components.confirmed;
  return { ...plan, products, limits: limits.checked.sort(byWorth), components: components.checked, confirmed };
}
