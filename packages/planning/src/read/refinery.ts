import type { BlendSheet } from "@stepbound/blending";
import { LAYOUTS as BLEND, keyOf, type Opened, readTables } from "@stepbound/blending/internal";
import type { Period, Quality, Refinery, Stream } from "../refinery.js";
import { checkDays } from "./days.js";
import { compareText, Draft, type StandIn } from "./draft.js";
import { LAYOUTS, type TableName } from "./layouts.js";
import { readLimits } from "./limits.js";
import { unfolded } from "./matrices.js";
import { readQualities } from "./qualities.js";
import { readRoutes } from "./routes.js";
import { readStocks } from "./stocks.js";
import { nameStreams, type Reading, readProperties, readTrades } from "./streams.js";
import { nameUnits, readUnits } from "./units.js";

/** A lot without a max is held to this many times the largest limit on an amount. */
const LARGE_AMOUNT = 100;

function largestAmount(draft: Draft): number {
  let largest = 1;
  for (const table of ["components", "products", "pools", "routes", "units", "stocks", "limits"] as const) {
    for (const row of draft.rows(table)) {
      for (const column of ["min", "max", "lot", "capacity"]) {
        const value = row.number(column) ?? 0;
        if (value < 1e12) largest = Math.max(largest, value);
      }
    }
  }
  return largest;
}

/** An index is scaled at the geometric mean of its quality's values. */
function setReferences({ streams }: Period): void {
  const logs = new Map<Quality, number[]>();
  for (const { given } of [...streams.values()].flatMap((stream) => [stream, ...stream.cuts])) {
    for (const [quality, how] of given) {
      if (!quality.index || !("value" in how) || how.value.value === 0) continue;
      if (!logs.get(quality)?.push(Math.log(how.value.value))) logs.set(quality, [Math.log(how.value.value)]);
    }
  }
  for (const [{ index }, values] of logs) {
    if (index) index.reference = Math.exp(values.reduce((total, value) => total + value, 0) / values.length);
  }
}

interface Read {
  readonly refinery: Refinery;
  readonly notes: readonly string[];
  readonly standIns: readonly StandIn[];
}

function toRefinery(name: string, { tables, units }: Opened<TableName>): Read {
  checkDays(tables, units?.amount);
  const draft = new Draft(tables);
  const streamNames = nameStreams(draft);
  const qualities = readQualities(draft, streamNames);
  const sorted = <Item>(items: Map<string, Item>) => [...items].sort(([a], [b]) => compareText(a, b));
  const [allStreams, allUnits] = [sorted(streamNames), sorted(nameUnits(draft))];
  const largeAmount = LARGE_AMOUNT * largestAmount(draft);

  const periods: Period[] = [];
  for (const listed of draft.periods.size > 0 ? draft.periods.values() : [undefined]) {
    const period: Period = {
      name: listed?.name,
      weight: listed && draft.figure(listed.row, "weight", `${listed.name}.weight`, "nonnegative", 1),
      streams: new Map(),
      routes: [],
      units: new Map(allUnits.map(([key, unit]) => [key, { ...unit, activities: [] }])),
      limits: [],
    };
    for (const [key, { name, place, order }] of allStreams) {
      const stream: Stream = {
        kind: "stream",
        name,
        place,
        order,
        period,
        previous: periods.at(-1)?.streams.get(key),
        inlets: [],
        outlets: [],
        madeBy: [],
        fedTo: [],
        cuts: [],
        given: new Map(),
        specifications: new Map(),
      };
      period.streams.set(key, stream);
    }
    const reading: Reading = {
      draft,
      qualities,
      period,
      isFirst: periods.length === 0,
      largeAmount,
      stream: (row, column) => row.entry.lookUp(column, row.text(column), period.streams, "stream"),
    };
    for (const read of [readTrades, readUnits, readRoutes, readProperties, readStocks]) read(reading);
    periods.push(period);
  }
  readLimits(draft, qualities, periods);
  setReferences(periods[0]);
  const { amounts, density } = qualities;
  const refinery = {
    name,
    units,
    amounts,
    density,
    periods,
    figures: [...draft.figures.values()],
    ranges: [...draft.ranges],
  };
  return { refinery, notes: [...draft.notes], standIns: draft.standIns };
}

/** Reads every table and resolves its names. Throws `InputError`, with the sheet, row and column of the fault. */
export function readRefinery(sheets: readonly BlendSheet[], name: string): Read {
  const used = sheets.filter((sheet) => !sheet.empty || Object.hasOwn(BLEND, keyOf(sheet.name)));
  // A failed export leaves an empty file, and its limits would be lifted unseen.
  const empty = sheets.filter((sheet) => !used.includes(sheet) && Object.hasOwn(LAYOUTS, keyOf(sheet.name)));
  return readTables(name, used.map(unfolded), LAYOUTS, "refinery", (opened: Opened<TableName>) => {
    const read = toRefinery(name, opened);
    return { ...read, notes: [...opened.notes, ...empty.map(({ source }) => `${source} is empty`), ...read.notes] };
  });
}
