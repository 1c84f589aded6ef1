// The numbers of the tables as a solved problem has them, and as a plan tells of them.
import type { Problem } from "@stepbound/model";
import type { MinMax } from "./blend.js";
import type { PlannedLimit, PlannedQuality } from "./plan.js";

/** A number from the tables, under the name by which it can be set. A limit that was left out is Infinity. */
export interface Figure {
  readonly name: string;
  readonly value: number;
}

export interface Limit extends Figure {
  readonly side: "lower" | "upper";
  readonly description: string;
}

/** Another model of the same tables, to find out about limits that conflict. It has no profit and no implied bounds. */
export interface Trial<Own extends Limit = Limit> {
  value(figure: Figure): number;
  /** The limits that hold. All of them, unless given. */
  readonly kept?: ReadonlySet<Own>;
  /** This limit becomes the variable of its name, and the objective is to move it as little as possible. */
  readonly free?: Own;
}

type Values = Pick<Trial, "value">;

interface Range {
  readonly min?: Figure;
  readonly max?: Figure;
}

/** An amount this small beside the plan's largest is the LP solver's rounding. */
const NEGLIGIBLE_AMOUNT = 1e-9;
/** A value this close to a limit, relative to the size of either, sits at it: the solver's tolerance, with room. */
const AT_LIMIT = 1e-6;

export const figuresIn =
  ({ parameters }: Problem): Values["value"] =>
  (figure) =>
    parameters?.[figure.name] ?? figure.value;

/** `scale` is the plan's largest amount. */
export const withoutRounding = (amount: number, scale: number): number =>
  amount > NEGLIGIBLE_AMOUNT * Math.max(1, scale) ? amount : 0;

export const sitsAt = (value: number, limit: number): boolean =>
  Number.isFinite(limit) && Math.abs(value - limit) <= AT_LIMIT * Math.max(Math.abs(value), Math.abs(limit));

export function describeLimit({ value }: Values, limit: Limit): PlannedLimit {
  return { name: limit.name, description: limit.description, side: limit.side, limit: value(limit) };
}

/** The ends of a range of amounts that limit anything. */
export function rangeOf({ value }: Values, { min, max }: Range): MinMax {
  return {
    ...(min && value(min) > 0 && { min: value(min) }),
    ...(max && value(max) < Infinity && { max: value(max) }),
  };
}

export function plannedQuality(values: Values, name: string, value: number, specification: Range = {}): PlannedQuality {
  const quality: { -readonly [Key in keyof PlannedQuality]: PlannedQuality[Key] } = { name, value };
  for (const end of ["min", "max"] as const) {
    const figure = specification[end];
    if (!figure) continue;
    const limit = values.value(figure);
    const inside = sitsAt(value, limit) ? 0 : (value - limit) * (end === "min" ? 1 : -1);
    quality[end] = limit;
    quality.giveaway = Math.min(quality.giveaway ?? Infinity, inside);
  }
  return quality;
}
