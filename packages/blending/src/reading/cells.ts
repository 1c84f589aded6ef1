import type { Layout } from "../layouts.js";
import { endOf, type Field, isNumericField, kindOf, unitOf } from "./fields.js";
import type { Measures } from "./measures.js";
import type { QualityNames } from "./quality-names.js";
import { peek, type Quantity, quantityOf, type Row, refuse, rekeyed, type Table } from "./sheet.js";
import { isPercent, isUnit, priceUnit } from "./unit-names.js";

const DASH = /^[-–—−]{1,3}$/;
const NO_LIMIT = /^(no (limit|max|min)|unlimited|unrestricted|free|any|\+?(inf|infinity|∞))$/i;
/** Of a supply, these could as well mean that there is none. */
const NOT_GIVEN = /^(n\/a|n\.?a\.?|none)$/i;
const SUPPLY = /^(avail|supply)/i;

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
  /** `raw` is the row as it was typed, and `row` the same with plain cells. */
  function tellUnits(raw: Row, row: Row): void {
    const given = byKey.has(naming) && raw.text(naming) !== "" ? resolve(raw.text(naming)) : undefined;
    if (given?.unit) measures.quality(given.name, given.unit, () => raw.place(naming));
    const ofRow = byKey.get("#unit") && row.text("#unit") ? raw.text("#unit") : undefined;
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
        const name = field.quality ?? row.text("quality");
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
  }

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

    tellUnits(raw, row);
    return row;
  });
  // An accounting format shows 0 as a dash.
  const most = byKey.get("max");
  const dashed = most && !isByQuality && table.rows.find((row) => DASH.test(row.text(most.from)));
  const doubts = dashed ? [`${dashed.place(most.from)}: a dash is read as no limit; if it stands for 0, write 0`] : [];
  return { ...table, columns: fields, rows, notes: [...table.notes, ...merges.values(), ...doubts] };
}
