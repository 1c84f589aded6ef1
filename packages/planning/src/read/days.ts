import { amountUnit, keyOf, parseHeading, type Tables } from "@stepbound/blending/internal";
import { InputError } from "@stepbound/model";
import { LAYOUTS, type TableName } from "./layouts.js";

/** A weight scales money alone. So a period's days are its weight only if all amounts are for one day. */
export function checkDays({ periods, stocks }: Tables<TableName>, amount: string | undefined): void {
  const column = periods?.columns.find(({ key }) => key === "weight");
  if (!column || !LAYOUTS.periods.aliases?.weight.includes(keyOf(parseHeading(column.name).base))) return;
  const blank = periods?.rows.find((row) => row.text("weight") === "");
  if (blank) throw new InputError(`${blank.place("weight")}: it is empty; a number of days is needed`);
  const isDaily = amount !== undefined && amountUnit(amount).key.endsWith("/d");
  if (isDaily && !stocks?.rows.length) return;
  if (amount === undefined) {
    throw new InputError(
      `${column.place}: days multiply the money of daily rates, but no heading says that amounts are daily; give a unit such as bbl/d, or start this heading with #`,
    );
  }
  const why = isDaily ? "stocks would pass between periods as if each were one day" : `amounts are in ${amount}`;
  throw new InputError(
    `${column.place}: days multiply the money of daily rates, but ${why}; give the amounts for whole periods, and start this heading with #`,
  );
}
