import { keyOf } from "../entry.js";
import type { Layout } from "../layouts.js";
import { parseHeading, wholeQuality } from "./headings.js";
import type { Measures } from "./measures.js";
import type { QualityNames } from "./quality-names.js";
import { type Column, peek, type Quantity, quantityOf, type Row, refuse, rekeyed, type Table } from "./sheet.js";
import { isPercent, isUnit, priceUnit } from "./unit-names.js";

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
const DASH = /^[-–—−]{1,3}$/;
const NO_LIMIT = /^(no (limit|max|min)|unlimited|unrestricted|free|any|\+?(inf|infinity|∞))$/i;
/** Of a supply, these could as well mean that there is none. */
const NOT_GIVEN = /^(n\/a|n\.?a\.?|none)$/i;
const SUPPLY = /^(avail|supply)/i;

function kindOf({ key, quality }: Field, row: Row, isByQuality: boolean): Kind {
  if (quality || (isByQuality && OF_A_QUALITY.includes(key) && row.text("quality") !== "")) return "quality";
  if (PRICES.includes(key)) return "price";
  if (AMOUNTS.includes(key)) return row.text("per") === "" ? "amount" : "fraction";
  return key === "exponent" ? "plain" : "fraction";
}

export const isNumericField = ({ required, optional, text }: Layout, { key, quality }: Omit<Field, "from">): boolean =>
  quality !== undefined || ((required.includes(key) || optional.includes(key)) && !text.includes(key));

const endOf = ({ key, end }: Field): string | undefined =>
  end ?? (key === "capacity" ? "max" : /(?:^| )(min|max)$/.exec(key)?.[1]);

/** A currency that a number format puts on something other than a price is a slip of formatting. */
const unitOf = ({ unit }: Quantity, kind: Kind): string | undefined =>
  kind !== "price" && /^\p{Lu}{0,2}\p{Sc}$/u.test(unit ?? "") ? undefined : unit;

/**
 * Tells `measures` of a table's units, and gives the table with plain numbers in its cells. Read those only once
 * `measures` has settled.
 */
export function withPlainCells(
  table: Table,
  layout: Layout,
  fields: readonly Field[],
  names: QualityNames,
  measures: Measures,
): Table {
  const byKey = new Map(fields.map((field) => [field.key, field]));
  const naming = layout.namesQualities ?? "quality";
  const isByQuality = layout.text.includes("quality");
  const resolved = new Map<string, ReturnType<QualityNames["resolve"]>>();
  const resolve = (text: string) =>
    resolved.get(text) ?? resolved.set(text, names.resolve(text)).get(text) ?? { name: text };

  const merges = new Map<string, string>();
  const rows = table.rows.map((opened): Row => {
    const raw = rekeyed(opened, (key) => byKey.get(key)?.from ?? "");
    const text = (key: string): string => {
      const [cell, field] = [raw.text(key), byKey.get(key)];
      if (!field || cell === "" || DASH.test(cell)) return "";
      if (!isNumericField(layout, field)) return key === naming ? resolve(cell).name : cell;
      const kind = kindOf(field, row, isByQuality);
      if (NO_LIMIT.test(cell) && endOf(field)) return "";
      if (NOT_GIVEN.test(cell) && (kind !== "amount" || endOf(field) !== "max")) return "";
      const shown = field.hasBothEnds ? peek(raw, key) : undefined;
      return shown?.end && shown.end !== field.end && shown.upper === undefined ? "" : cell;
    };
    const number = (key: string): number | undefined => {
      const field = byKey.get(key);
      if (!field) return undefined;
      const fail = (why: string): never => refuse(raw.place(key), `"${raw.text(key)}" ${why}`);
      const isUnclear =
        text(key) === ""
          ? key === "max" && SUPPLY.test(field.name) && DASH.test(raw.text(key))
          : NOT_GIVEN.test(text(key));
      if (isUnclear) fail("could mean no limit or nothing at all; leave it empty, or write 0");
      if (text(key) === "") return undefined;
      const cell = quantityOf(raw, key) as Quantity;
      const kind = kindOf(field, row, isByQuality);
      const [end, unit] = [endOf(field), unitOf(cell, kind)];
      if (unit && !isUnit(unit) && unit !== field.unit) fail("is not a number");
      if (field.hasBothEnds && !cell.end)
        fail(`could be a min or a max; write ≥ or ≤ before it, or "min" or "max" in the heading`);
      if (cell.upper !== undefined && !field.hasBothEnds) fail("is a range; write one number");
      if (cell.end && !field.hasBothEnds && cell.end !== end) {
        fail(end ? `is a ${cell.end}, in a column of the ${end}` : "is a limit; write one number");
      }
      const value = end === "max" ? (cell.upper ?? cell.value) : cell.value;
      const percent = isPercent(unit ?? field.unit);
      if (kind === "quality") {
        const isScaled = isPercent(unit) && measures.isInFractions(field.quality ?? text("quality"));
        return isScaled ? (cell.stored ?? value / 100) : value;
      }
      if (kind === "fraction") return percent ? (cell.stored ?? value / 100) : value;
      if (percent) {
        const share = kind === "amount" ? "; a share of a blend is a route's share min or share max" : "";
        refuse(raw.place(key), `${value}% is a percentage, but the ${key} is not one${share}`);
      }
      return value;
    };
    const row: Row = { text, number, place: raw.place };

    const given = byKey.has(naming) && raw.text(naming) !== "" ? resolve(raw.text(naming)) : undefined;
    if (given?.unit) measures.quality(given.name, given.unit, () => raw.place(naming));
    const ofRow = byKey.get("#unit") && text("#unit") ? raw.text("#unit") : undefined;
    if (ofRow && given) measures.quality(given.name, ofRow, () => raw.place("#unit"));
    for (const field of fields) {
      const cell = isNumericField(layout, field) ? peek(raw, field.key) : undefined;
      if (!cell) continue;
      const kind = kindOf(field, row, isByQuality);
      const place = (): string => raw.place(field.key);
      if (kind === "amount" && cell.merged && cell.value !== 0 && !merges.has(cell.merged)) {
        merges.set(
          cell.merged,
          `${place()}: the merged cells ${cell.merged} limit each of their rows; to limit the sum, use a table of limits`,
        );
      }
      const isPrice = ofRow !== undefined && priceUnit(ofRow).money !== undefined;
      const beside =
        kind === "quality"
          ? !field.quality && (given?.unit ?? ofRow)
          : !given && isPrice === (kind === "price") && ofRow;
      const own = unitOf(cell, kind);
      if (own && !isUnit(own) && own !== field.unit) continue;
      const units = [own, field.unit, beside || undefined].filter((unit) => unit !== undefined);
      if (kind === "quality") {
        const name = field.quality ?? text("quality");
        measures.quality(name, units[0], place, {
          cell,
          isChange: field.key === "step" || field.key === "coefficient",
        });
        for (const unit of units.slice(1)) measures.quality(name, unit, place);
      } else if (units.some(isPercent)) continue;
      else if (kind === "price") for (const unit of units) measures.price(unit, place);
      else if (kind === "amount" && cell.value !== 0)
        for (const unit of units.length > 0 ? units : [undefined]) measures.amount(unit, place);
    }
    return row;
  });
  // An accounting format shows 0 as a dash.
  const most = byKey.get("max");
  const dashed = most && !isByQuality && table.rows.find((row) => DASH.test(row.text(most.from)));
  const doubts = dashed ? [`${dashed.place(most.from)}: a dash is read as no limit; if it stands for 0, write 0`] : [];
  return { ...table, columns: fields, rows, notes: [...table.notes, ...merges.values(), ...doubts] };
}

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
