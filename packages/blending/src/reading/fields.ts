// What a column means: the kind of number that it holds, and which limit of which quality.
import { keyOf } from "../entry.js";
import type { Layout } from "../layouts.js";
import { parseHeading, wholeQuality } from "./headings.js";
import type { QualityNames } from "./quality-names.js";
import { type Column, peek, type Quantity, type Row, type Table } from "./sheet.js";

/** A column, with what its heading says of its cells. */
export interface Field extends Column {
  /** The column's key in the table as it was opened. */
  readonly from: string;
  readonly quality?: string;
  readonly end?: "min" | "max";
  /** Its heading names neither end, so each cell says its own: `≥ 91`, `0.72 - 0.78`. */
  readonly hasBothEnds?: boolean;
}

type Kind = "amount" | "price" | "fraction" | "quality" | "plain";

const PRICES = ["cost", "price", "holding cost", "build value", "draw cost"];
const AMOUNTS = ["min", "max", "capacity", "lot", "opening"];
const OF_A_QUALITY = ["value", "min", "max", "base", "step", "coefficient"];

export function kindOf({ key, quality }: Field, row: Row, isByQuality: boolean): Kind {
  if (quality || (isByQuality && OF_A_QUALITY.includes(key) && row.text("quality") !== "")) return "quality";
  if (PRICES.includes(key)) return "price";
  if (AMOUNTS.includes(key)) return row.text("per") === "" ? "amount" : "fraction";
  return key === "exponent" ? "plain" : "fraction";
}

export const isNumericField = ({ required, optional, text }: Layout, { key, quality }: Omit<Field, "from">): boolean =>
  quality !== undefined || ((required.includes(key) || optional.includes(key)) && !text.includes(key));

export const endOf = ({ key, end }: Field): string | undefined =>
  end ?? (key === "capacity" ? "max" : /(?:^| )(min|max)$/.exec(key)?.[1]);

/** A currency that a number format puts on something other than a price is a slip of formatting. */
export const unitOf = ({ unit }: Quantity, kind: Kind): string | undefined =>
  kind !== "price" && /^\p{Lu}{0,2}\p{Sc}$/u.test(unit ?? "") ? undefined : unit;

/** The fields of a column of the products: a specification, or both ends of one. */
export function specificationFields(column: Column, table: Table, names: QualityNames): Field[] {
  const { base, end, unit } = parseHeading(column.name);
  const whole = wholeQuality(column.name);
  const found =
    whole && names.has(whole.name)
      ? { ...names.resolve(whole.name), end: whole.end }
      : { ...(end ? names.resolveParts(base, { base, unit }) : names.resolve(column.name)), end };
  const field = (side: "min" | "max"): Field => ({
    ...column,
    from: column.key,
    key: `${keyOf(found.name)} ${side}`,
    quality: found.name,
    unit: whole && names.has(whole.name) && !unit ? undefined : found.unit,
    end: side,
  });
  if (found.end && found.name) return [field(found.end)];
  if (!table.rows.some((row) => peek(row, column.key)?.end)) return [{ ...column, from: column.key }];
  return (["min", "max"] as const).map((side) => ({ ...field(side), hasBothEnds: true }));
}
