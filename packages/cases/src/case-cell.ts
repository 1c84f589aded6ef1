import { InputError } from "@stepbound/model";

/** What this package needs of a row of a table. */
export interface CaseRow {
  text(key: string): string;
  number(key: string): number | undefined;
  place(key?: string): string;
  quantity?(
    key: string,
    prefix?: RegExp,
  ):
    | {
        readonly value: number;
        readonly stored?: number;
        readonly unit?: string;
        readonly end?: string;
        readonly signed?: boolean;
      }
    | undefined;
  readonly withdrawn?: string;
}

export interface Setting {
  readonly key: string;
  readonly name: string;
  readonly base: number;
  /** What its heading has in brackets. */
  readonly unit?: string;
}

/** How a case takes a bound away, since an empty cell keeps it. */
const INFINITE = /^[+-]?(inf|infinity|∞)$/i;
const AS_THE_BASE = /^([-–—]{1,3}|base|same|no change)$/i;
const FROM_THE_BASE = /^(base ?)?[*×x] ?(?=[\d.,])|^base ?(?=[-+−–])/i;
const CURRENCY = /^\p{Lu}{0,2}\p{Sc}$/u;
const OF_A_CHANGE = /change|delta|Δ|∆|\+|increase|decrease|diff/i;
/** A percentage within this factor of the base is the new value, and any other may be a change. */
const NEAR_THE_BASE = 3;

const isNear = (value: number, base: number): boolean =>
  value * base > 0 && value / base < NEAR_THE_BASE && base / value < NEAR_THE_BASE;

/** Takes off the rounding of a product, so that 50 and 10% more is 55. */
const tidy = (value: number): number => Number(value.toPrecision(15));

/** The value that a cell gives its setting, or nothing if it keeps the base. `note` hears how a doubtful cell was read. */
export function valueOfCell(
  row: CaseRow,
  { key, name, base, unit }: Setting,
  note: (text: string) => void,
): number | undefined {
  const text = row.text(key);
  if (text === "" || AS_THE_BASE.test(text)) return undefined;
  if (INFINITE.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const cell = row.quantity?.(key, FROM_THE_BASE);
  if (!cell) return row.number(key);
  const { value, stored, signed } = cell;
  const shown = stored === undefined ? text : `${value}%`;
  const fail = (why: string): never => {
    throw new InputError(`${row.place(key)}: "${shown}" ${why}`);
  };
  const changed = (by: (base: number) => number): number =>
    Number.isFinite(base)
      ? tidy(by(base))
      : fail(`is a change from the base, where ${name} has no value; write the value itself`);
  if (cell.end || (cell.unit && cell.unit !== "%" && cell.unit !== unit && !CURRENCY.test(cell.unit)))
    fail("is not a number");

  const prefix = FROM_THE_BASE.exec(text)?.[0];
  if (prefix && /[*×x]/i.test(prefix)) return changed((old) => old * (cell.unit === "%" ? value / 100 : value));
  const isChange = prefix !== undefined || OF_A_CHANGE.test(unit ?? "");
  const percentOfBase = (): number => {
    if (base === 0) note(`${row.place(key)}: ${shown} of the base changes nothing, since ${name} is 0`);
    return changed((old) => old + (old * value) / 100);
  };
  if (isChange)
    return cell.unit === "%" || (!prefix && unit?.includes("%")) ? percentOfBase() : changed((old) => old + value);
  if (cell.unit === "%") {
    // A workbook stores -2% alike whether it is a change or the value of a rate, so a rate takes the stored number.
    const isRate = stored !== undefined && (Math.abs(base) <= 1 || !Number.isFinite(base) || isNear(stored, base));
    if (isRate && !(signed && value > 0)) {
      const change = `base${value < 0 ? "" : "+"}${value}%`;
      note(`${row.place(key)}: ${shown} sets ${name} to ${stored}; for a change from the base, write ${change}`);
      return stored;
    }
    if (signed || value === 0) return percentOfBase();
    fail(`has no sign, so it could be a change or a value; write base+${value}% for a change, or the value without %`);
  }
  if (unit?.includes("%") && value !== 0 && (signed || !isNear(value, base))) {
    fail(
      `could be a change in % or the value of ${name}; write base${value < 0 ? "" : "+"}${value}%, or take the % out of the heading`,
    );
  }
  if (signed && (value > 0 || base > 0)) {
    const written = `${value < 0 ? "" : "+"}${value}`;
    note(`${row.place(key)}: ${written} sets ${name} to ${value}; for a change from the base, write base${written}`);
  }
  return value;
}
