// A refinery that has been checked, with references in place of names. Each period has its own streams, routes and
// units; a number from a row without a period is one `Figure` that they share.

import type { Units } from "@stepbound/blending";
import type { Figure as AnyFigure, Limit as AnyLimit, Trial as AnyTrial } from "@stepbound/blending/internal";

export type Domain = "any" | "amount" | "fraction" | "positive" | "nonnegative" | "nonzero";

export interface Figure extends AnyFigure {
  readonly domain: Domain;
}

export type Limit = Figure & AnyLimit;

export type Trial = AnyTrial<Limit>;

export interface Range {
  min?: Limit;
  max?: Limit;
}

/** Where something was first named, for messages, and its place in the tables' order, for the plan. */
export interface Listed {
  readonly name: string;
  readonly place: string;
  readonly order: number;
}

export interface Quality {
  readonly name: string;
  /** Whether an amount is turned into the other measure, mass or volume, before it is averaged. */
  needsDensity: boolean;
  /** Given under the index rule, with the quality's usual size. */
  index?: { readonly exponent: Figure; reference: number };
  readonly interactions: { readonly first: Quality; readonly second: Quality; readonly coefficient: Figure }[];
  /** Set on the stand-in quality that is the volume fraction of one stream, which an interaction needs. */
  readonly traces?: { readonly stream: string; readonly of: Quality };
}

export type Given = { readonly value: Figure } | { readonly follows: Stream; readonly factor: Figure };

/** What has qualities: a stream, or one crude's part of a cut. */
export type Material = Stream | Cut;

export interface Trade extends Range {
  readonly order: number;
  readonly price: Figure;
  readonly lot?: Limit;
}

interface Stock extends Range {
  readonly max: Limit;
  readonly min: Limit;
  /** Given in the first period only. */
  readonly opening?: Figure;
  readonly holdingCost: Figure;
  readonly change?: { readonly buildValue: Figure; readonly drawCost: Figure };
}

export interface Stream extends Listed {
  readonly kind: "stream";
  readonly period: Period;
  readonly previous?: Stream;
  purchase?: Trade;
  sale?: Trade;
  stock?: Stock;
  isPool?: boolean;
  capacity?: Limit;
  readonly inlets: Route[];
  readonly outlets: Route[];
  readonly madeBy: Yield[];
  readonly fedTo: Yield[];
  readonly cuts: Cut[];
  readonly given: Map<Quality, Given>;
  readonly specifications: Map<Quality, Range>;
  /** Whether anything supplies it. */
  canFlow?: boolean;
}

export interface Route extends Listed, Range {
  readonly from: Stream;
  readonly to: Stream;
  readonly cost: Figure;
  readonly lot?: Limit;
  /** In place of `split`, for a cut whose split min equals its split max. */
  readonly fixedSplit?: Figure;
  readonly split: Range;
  readonly share: Range;
}

interface Shift {
  readonly feed: Stream;
  readonly quality: Quality;
  readonly base: Figure;
  readonly step: Figure;
  readonly change: Figure;
  readonly place: string;
}

export interface Yield {
  readonly activity: Activity;
  readonly stream: Stream;
  readonly side: "in" | "out";
  /** Absent for the crude of a crude unit, where it is 1. */
  readonly yield?: Figure;
  readonly cost?: Figure;
  readonly shifts: Shift[];
}

/** A row of an assay. */
export interface Cut {
  readonly kind: "cut";
  readonly name: string;
  readonly place: string;
  readonly activity: Activity;
  readonly stream: Stream;
  readonly yield: Figure;
  readonly given: Map<Quality, Given>;
}

/** What has one rate: a mode, or one crude in a mode of a crude unit. */
export interface Activity extends Listed {
  readonly mode: string;
  readonly crude?: Stream;
  readonly yields: Yield[];
  readonly cuts: Cut[];
}

export interface Unit extends Listed, Range {
  cost?: Figure;
  readonly activities: Activity[];
}

/** What a term of a limit can stand for. */
export type Measure =
  | { readonly kind: "in" | "out" | "buy" | "sell" | "stock" | "bought"; readonly stream: Stream }
  | { readonly kind: "flow" | "used"; readonly route: Route }
  | { readonly kind: "rate"; readonly activity: Activity };

export interface Term {
  readonly coefficient: Figure | number;
  readonly measure: Measure;
}

export interface GroupLimit extends Range {
  readonly name: string;
  readonly place: string;
  readonly of: readonly Term[];
  readonly per?: readonly Term[];
  readonly quality?: Quality;
}

/** Its lists are sorted by name, so that the model does not depend on the order of the rows. */
export interface Period {
  /** Absent without a table of periods. */
  readonly name?: string;
  readonly weight?: Figure;
  readonly streams: Map<string, Stream>;
  readonly routes: Route[];
  readonly units: Map<string, Unit>;
  readonly limits: GroupLimit[];
}

export interface Refinery {
  readonly name: string;
  readonly units?: Units;
  readonly amounts: "volume" | "mass";
  readonly density?: Quality;
  readonly periods: readonly Period[];
  readonly figures: readonly Figure[];
  /** Each min with its max. */
  readonly ranges: readonly (readonly [Figure, Figure])[];
}

export const isLimit = (figure: Figure): figure is Limit => "side" in figure;

/** Ends the name of something that belongs to one period. */
export const suffixOf = ({ name }: Pick<Period, "name">): string => (name === undefined ? "" : `@${name}`);

/** The stream whose quality weighs a term in a limit on a blended quality. */
export function streamOf(measure: Measure): Stream | undefined {
  if (measure.kind === "rate") return measure.activity.crude;
  if (measure.kind === "used" || measure.kind === "bought") return undefined;
  return "route" in measure ? measure.route.from : measure.stream;
}

/** Whether a cut only passes on in fixed parts, so that its routes' flows and contents are linear in the crude rates. */
export function isFixedCut(stream: Stream): boolean {
  const { cuts, inlets, outlets, madeBy, fedTo, purchase, sale, stock, previous } = stream;
  if (cuts.length === 0 || outlets.length === 0 || inlets.length + madeBy.length + fedTo.length > 0) return false;
  if (purchase || sale || stock || previous?.stock) return false;
  return outlets.every(
    ({ lot, fixedSplit, to }) => !lot && to.cuts.length === 0 && (fixedSplit || outlets.length === 1),
  );
}
