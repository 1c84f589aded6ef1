import { adjust, InputError, type Problem } from "@stepbound/model";
import type { Answer, Solve } from "./answer.js";
import type { ConflictingLimit, Plan, PlannedLimit, Remedy } from "./plan.js";

type Limit = Omit<PlannedLimit, "limit">;

/** What a blend and a refinery each know of their own conflicts. `problem` holds the numbers as they then stand. */
export interface Conflicts<Result extends Answer, Own extends Limit> {
  readonly solve: Solve<Result>;
  /** Whether the work allowed is used up. */
  isSpent(): boolean;
  /** Limits that cannot all hold, the likeliest cure first. */
  limitsOf(problem: Problem, result: Result): Promise<Own[]>;
  /** The nearest value of `free` at which the `kept` limits, or else all, can hold. */
  nearestValue(problem: Problem, free: Own, kept?: ReadonlySet<Own>): Promise<number | undefined>;
}

/** Counts solves. All of the work is used up by one that ends at the user's limit. */
export function countedSolve<Result extends Answer>(
  solve: Solve<Result>,
  most: number,
): Pick<Conflicts<Result, Limit>, "solve" | "isSpent"> {
  let solves = 0;
  return {
    async solve(problem, options) {
      const result = await solve(problem, options);
      solves = result.status === "time-limit" || result.status === "aborted" ? Infinity : solves + 1;
      return result;
    },
    isSpent: () => solves > most,
  };
}

/** A moved limit has this many digits, so that what is printed is what was tried. */
const DIGITS = 6;
/** The solver's rounding, in units of the last digit. */
const ROUNDING = 1e-3;
/** At the very edge there may be one plan only, which a solve can miss. These shares of the move are then added. */
const MARGINS = [0, 1e-3, 3e-2];
const MOST_ROUNDS = 8;

const valueIn = (problem: Problem, { name }: Limit): number => problem.parameters?.[name] ?? Number.NaN;
const difference = (to: number, from: number): number => Number((to - from).toPrecision(12));
const hasPlan = ({ status }: Answer): boolean => status === "optimal" || status === "unbounded";

/** Rounds away from where the limit stood. */
function roundedOutward(from: number, to: number): number {
  const unit = 10 ** (Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)))) + 1 - DIGITS);
  const units = to > from ? Math.ceil(to / unit - ROUNDING) : Math.floor(to / unit + ROUNDING);
  return Number((units * unit).toPrecision(DIGITS + 1)) + 0;
}

/** Solves as the planner would after moving a limit: from the model's own start. */
async function follow<Result extends Answer>(
  solve: Solve<Result>,
  problem: Problem,
  limit: Limit,
  edge: number,
  margins: readonly number[],
): Promise<{ to: number; problem: Problem; result: Result } | undefined> {
  const from = valueIn(problem, limit);
  let last: Awaited<ReturnType<typeof follow<Result>>>;
  for (const margin of margins) {
    const to = roundedOutward(from, edge + margin * (edge - from));
    if (to === from || to === last?.to) continue;
    try {
      const moved = adjust(problem, { [limit.name]: to });
      last = { to, problem: moved, result: await solve(moved, { explain: false }) };
    } catch (error) {
      // The margin has taken the limit past what the tables allow.
      if (!(error instanceof InputError)) throw error;
      break;
    }
    if (hasPlan(last.result)) break;
  }
  return last;
}

/**
 * Gives a move to each limit in a conflict whose move alone has been seen to give a plan. Where none has, it ends one
 * conflict after another by the smallest relative move, until a plan is found.
 */
export async function findRemedy<Result extends Answer, Own extends Limit>(
  conflicts: Conflicts<Result, Own>,
  original: Problem,
  answer: Result,
): Promise<Pick<Plan, "conflict" | "remedy">> {
  const { solve, isSpent, limitsOf, nearestValue } = conflicts;
  const described = ({ name, description, side }: Limit): PlannedLimit => ({
    name,
    description,
    side,
    limit: original.parameters?.[name] ?? Number.NaN,
  });
  const moved = (limit: Limit, to: number): Remedy => ({
    ...described(limit),
    move: difference(to, valueIn(original, limit)),
    to,
  });
  const sizeOf = (from: number, to: number): number => Math.abs(to - from) / Math.max(Math.abs(from), Math.abs(to));
  const smallest = <Item>(items: readonly Item[], size: (item: Item) => number): Item | undefined =>
    items.toSorted((a, b) => size(a) - size(b))[0];

  let limits = await limitsOf(original, answer);
  const conflict: ConflictingLimit[] = [];
  const cures: Remedy[] = [];
  for (const limit of limits) {
    const edge = isSpent() ? undefined : await nearestValue(original, limit);
    const tried = edge === undefined ? undefined : await follow(solve, original, limit, edge, MARGINS);
    const cure = tried && hasPlan(tried.result) ? moved(limit, tried.to) : undefined;
    if (cure) cures.push(cure);
    conflict.push({ ...described(limit), ...(cure && { move: cure.move }) });
  }
  const cure = smallest(cures, ({ limit, to }) => sizeOf(limit, to));
  if (cure) return { conflict, remedy: [cure] };

  const remedy = new Map<string, Remedy>();
  let problem = original;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edgesWith = async (kept?: ReadonlySet<Own>) => {
      const edges: { limit: Own; edge: number }[] = [];
      for (const limit of limits) {
        const edge = isSpent() ? undefined : await nearestValue(problem, limit, kept);
        if (edge !== undefined && edge !== valueIn(problem, limit)) edges.push({ limit, edge });
      }
      return edges;
    };
    const final = round > 0 ? await edgesWith() : [];
    const edges = final.length > 0 ? final : await edgesWith(new Set(limits));
    const next = smallest(edges, ({ limit, edge }) => sizeOf(valueIn(problem, limit), edge));
    const tried = next && (await follow(solve, problem, next.limit, next.edge, final.length > 0 ? MARGINS : [0]));
    if (!next || !tried) break;
    remedy.set(next.limit.name, moved(next.limit, tried.to));
    if (hasPlan(tried.result)) return { conflict, remedy: [...remedy.values()] };
    problem = tried.problem;
    limits = await limitsOf(problem, tried.result);
  }
  return { conflict };
}
