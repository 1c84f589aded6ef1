import type { Solution, WarmStart } from "@stepbound/core";
import type { Problem } from "@stepbound/model";
import { quote } from "@stepbound/model/internal";
import { inside } from "./box.js";
import { allowedGap, DEFAULT_GAP, gapBetween, isWithinGap } from "./gap.js";
import type { Settings } from "./multistart/schedule.js";
import type { Tally } from "./multistart/tally.js";
import type { Structure } from "./structure.js";

/** What cut the search short. */
export type Cut = "aborted" | "time-limit" | undefined;

/** A gap below this is rounding. */
const NO_GAP = 1e-6;

/** Rounded up, so that it claims no more than is known. Beside an objective below 1, a gap is no share but an amount. */
function inWords(gap: number, objective: number): string {
  const [figure, sign] = Math.abs(objective) < 1 ? [gap, ""] : [100 * gap, "%"];
  const unit = 10 ** (Math.floor(Math.log10(figure)) - 1);
  return `${Number((Math.ceil(figure / unit) * unit).toPrecision(2))}${sign}`;
}

const SHORTFALLS = {
  memory: " The search reached its cap on memory.",
  relaxation: " The relaxation can be made no tighter.",
};
export const NO_POINT_NO_PROOF = "The search found no feasible point, and no proof that there is none.";
const UNCHECKED = " The LP back end finds none; ask for a gap to have that proved.";

/** Says which it is: proved best, within so much of the best, or only the best found. */
function standing(settings: Settings, { bound, shortfall, meetsBound }: Tally, objective: number): string {
  const gap = gapBetween(objective, bound);
  const why = shortfall ? SHORTFALLS[shortfall] : meetsBound && settings.gap === undefined ? UNCHECKED : "";
  if (gap === undefined || bound === undefined) return `It is only the best found: a better plan may exist.${why}`;
  if (gap <= Math.min(DEFAULT_GAP, allowedGap(settings.gap))) {
    return `It is proved the best: a relaxation shows that none is better${gap > NO_GAP * Math.min(1, Math.abs(objective) || 1) ? ` by more than ${inWords(gap, objective)}` : ""}.`;
  }
  const limit = `the bound of ${Number(bound.toPrecision(7))}`;
  if (gap <= allowedGap(settings.gap))
    return `It is proved within ${inWords(gap, objective)} of the best, by ${limit}.`;
  const within = gap <= 1 ? `, only within ${inWords(gap, objective)} of it` : "";
  return `It is not proved the best${within}: a better plan may exist, as far as ${limit}.${why}`;
}

function messageOfOptimum({ integers }: Structure, settings: Settings, tally: Tally, best: Solution, cut: Cut): string {
  const checked = `The point is feasible and meets the first-order conditions${integers.length > 0 ? " with its integer variables fixed" : ""}`;
  const isProved = isWithinGap(best.objective, tally.bound, settings.gap);
  const among = cut ? "found within the time limit" : tally.starts > 1 && `of ${tally.starts} starts`;
  const found = among && !isProved ? `${checked}; it is the best optimum ${among}.` : `${checked}.`;
  return `${found} ${standing(settings, tally, best.objective)}`;
}

function endingOf(structure: Structure, settings: Settings, tally: Tally, best: Solution, cut: Cut): Solution {
  if (cut === "aborted" && !tally.isSettled) {
    const { conflict, ...point } = tally.incumbent ?? best;
    return { ...point, status: "aborted", message: "The search was aborted." };
  }
  const { incumbent } = tally;
  const isProved = ({ objective }: Solution): boolean =>
    settings.gap !== undefined && isWithinGap(objective, tally.bound, settings.gap);
  const unverified =
    settings.gap === undefined
      ? "The best plan found is feasible, but is not proved optimal."
      : "The best plan found is feasible, but does not meet the first-order conditions.";
  const isBeaten = incumbent?.status === "stalled" && tally.ranking.beats(incumbent.objective, best.objective);
  if (structure.integers.length > 0 && best.status === "optimal" && isBeaten && !isProved(best)) {
    return { ...incumbent, message: unverified };
  }
  // Of a linear model with integers, users take `optimal` to mean the best.
  if (best.status === "optimal" && tally.isMilpCut && !tally.meetsBound && !isProved(best)) {
    return { ...best, status: "time-limit", message: "Time ran out for the MILP. A better plan may exist." };
  }
  if (best.status === "optimal") return { ...best, message: messageOfOptimum(structure, settings, tally, best, cut) };
  if (best.status === "unbounded" || best.status === "infeasible" || best.status === "failed") return best;
  if (cut) return { ...best, status: cut, message: "The time limit was reached." };
  if (best.status === "iteration-limit" && settings.maxIterations !== undefined) {
    return { ...best, message: `The limit of ${settings.maxIterations} iterations was reached.` };
  }
  if (best.status === "stalled" && structure.integers.length === 0) return best;
  // The limits that ended the starts were the search's own.
  const message = best.feasible ? unverified : NO_POINT_NO_PROOF;
  return { ...best, status: "stalled", message };
}

/** The search's answer, with the counts of all its starts. */
export function conclude(structure: Structure, settings: Settings, tally: Tally, best: Solution, cut: Cut): Solution {
  const { starts, iterations, evaluations, bound } = tally;
  const ending = endingOf(structure, settings, tally, best, cut);
  const gap = ending.feasible && ending.status !== "unbounded" ? gapBetween(ending.objective, bound) : undefined;
  const proved = gap !== undefined && gap <= allowedGap(settings.gap);
  const known = { ...(bound !== undefined && { bound }), ...(gap !== undefined && { gap }), proved };
  const isUnverified =
    settings.gap !== undefined && ending.feasible && !["optimal", "unbounded"].includes(ending.status);
  return {
    ...ending,
    ...(isUnverified && { message: `${ending.message} ${standing(settings, tally, ending.objective)}` }),
    iterations,
    evaluations,
    search: { starts, seed: settings.seed, optima: tally.optima(), ...known },
  };
}

/** Stands for the answer when no start gave one: a limit came first, or each took its worker down with `crash`. */
export function unstarted(
  { variables, rows }: Problem,
  start: WarmStart | undefined,
  crash: string | undefined,
): Solution {
  return {
    status: crash === undefined ? "stalled" : "failed",
    message: crash === undefined ? "No start gave an answer." : `No start gave an answer: ${crash}.`,
    feasible: false,
    objective: Number.NaN,
    infeasibility: Infinity,
    optimality: Infinity,
    iterations: 0,
    seconds: 0,
    evaluations: { functions: 0, gradients: 0 },
    x: inside(variables, start?.x ?? variables.start),
    rows: rows.lower.map(() => Number.NaN),
    rowMarginals: new Float64Array(rows.lower.length),
    variableMarginals: new Float64Array(variables.lower.length),
  };
}

/** The answer, if an integer variable has no whole value between its bounds. */
export function withoutWholeValue(
  { problem, integers, box }: Structure,
  start: WarmStart | undefined,
): Solution | undefined {
  const j = integers.find((each) => box.lower[each] > box.upper[each]);
  if (j === undefined) return undefined;
  const name = problem.variables.names[j];
  const sides = ["lower", "upper"] as const;
  return {
    ...unstarted(problem, start, undefined),
    status: "infeasible",
    message: `No whole value of ${quote(name)} lies between its bounds.`,
    conflict: sides.map((side) => ({ kind: "variable", name, side, limit: problem.variables[side][j] })),
  };
}
