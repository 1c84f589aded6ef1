import type { Result } from "@stepbound/core";
import { SIDE_NAMES } from "./format.js";
import type { BindingLimit, CasesReport, ReportedCase } from "./input.js";
import { bindingLimits } from "./limits.js";
import { isUsable, objectiveText } from "./verdict.js";

/** What a page needs of one case. */
export interface CaseDigest {
  readonly name: string;
  readonly set: Readonly<Record<string, number>>;
  readonly status: string;
  /** Why the case is not optimal. */
  readonly message?: string;
  /** NaN unless the case ended at a usable point, with an objective in the study's unit. */
  readonly objective: number;
  /** An objective in another unit, as text. It cannot be ranked or plotted with the rest. */
  readonly otherObjective?: string;
  readonly regime: Regime;
}

/** A set of binding limits, or a way to end without an optimum. Cases that agree share one object. */
export interface Regime {
  readonly status: string;
  readonly limits: readonly string[];
}

export interface Study {
  readonly cases: readonly CaseDigest[];
  readonly base?: CaseDigest;
  readonly model?: Pick<Result, "model" | "sense" | "objectiveUnit">;
  /** The variables that move, with a value for each case. */
  readonly variables: readonly Column[];
  /** Whether some variables were left out to keep the page small. */
  readonly abridged: boolean;
}

interface Column {
  readonly name: string;
  readonly values: number[];
}

/** About 4 MB of page. Past it, the variables that have moved least are dropped. */
const MOST_VALUES = 500_000;

/** More choices than this make a menu useless. */
const MOST_VARIABLES = 300;

/** A variable whose range is below this share of its size moved by rounding alone. */
const STILL = 1e-7;

function movement({ values }: Column): number {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high > low ? (high - low) / Math.max(1, -low, high) : 0;
}

function mostMoved(columns: readonly Column[], count: number): Column[] {
  const ranked = columns.map((column) => ({ column, moved: movement(column) })).sort((a, b) => b.moved - a.moved);
  const kept = new Set(ranked.slice(0, count).map(({ column }) => column));
  return columns.filter((column) => kept.has(column));
}

/** `F6 max`. A name such as `premium.ron.min@jan` says its side already. */
function limitName({ name, side }: BindingLimit): string {
  return name.split("@")[0].endsWith(`.${SIDE_NAMES[side]}`) ? name : `${name} ${SIDE_NAMES[side]}`;
}

const usable = (result: Result | undefined): result is Result => result !== undefined && isUsable(result);

export async function digestStudy({ cases, base }: CasesReport): Promise<Study> {
  const regimes = new Map<string, Regime>();
  let model: Study["model"] = base;
  const digest = ({ name, set = {}, result, error }: ReportedCase): CaseDigest => {
    const status = result?.status ?? "failed";
    const limits = (result?.status === "optimal" ? bindingLimits(result) : [])
      .filter(({ side }) => side !== "fixed")
      .map(limitName);
    const key = JSON.stringify([status, limits]);
    const regime = regimes.get(key) ?? { status, limits };
    regimes.set(key, regime);
    const message = status === "optimal" ? undefined : (error ?? result?.message);
    const digested = { name, set, status, message, objective: NaN, regime };
    if (!usable(result)) return digested;
    return result.objectiveUnit === model?.objectiveUnit
      ? { ...digested, objective: result.objective }
      : { ...digested, otherObjective: objectiveText(result) };
  };

  const digests: CaseDigest[] = [];
  let columns: Column[] | undefined;
  let abridged = false;
  for await (const entry of cases) {
    const { result } = entry;
    model ??= result;
    if (usable(result))
      columns ??= Object.keys(result.variables).map((name) => ({ name, values: digests.map(() => NaN) }));
    digests.push(digest(entry));
    if (!columns) continue;
    for (const { name, values } of columns) values.push(usable(result) ? (result.variables[name]?.value ?? NaN) : NaN);
    if (columns.length * digests.length > MOST_VALUES) {
      columns = mostMoved(columns, Math.floor(columns.length / 2));
      abridged = true;
    }
  }
  const moving = (columns ?? []).filter((column) => movement(column) > STILL);
  return {
    cases: digests,
    base: usable(base) ? digest({ name: "base", result: base }) : digests.find(({ status }) => status === "optimal"),
    model,
    variables: mostMoved(moving, MOST_VARIABLES),
    abridged: abridged || moving.length > MOST_VARIABLES,
  };
}
