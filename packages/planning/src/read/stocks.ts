import type { Range } from "../refinery.js";
import type { Reading } from "./streams.js";

export function readStocks(reading: Reading): void {
  const { draft, period, isFirst } = reading;
  for (const { row, general = row } of draft.rowsIn(period.name, "stocks", ["stream"])) {
    const stream = reading.stream(row, "stream");
    const name = `${stream.name}.stock`;
    const money = (column: string, field: string) => draft.figure(row, column, `${name}.${field}`, "any", 0);
    const { min, max } = draft.range(row, name, `stock of ${stream.name}`, "amount") as Required<Range>;
    const isValued = row.text("build value") !== "" || row.text("draw cost") !== "";
    const change = isValued
      ? { buildValue: money("build value", "build"), drawCost: money("draw cost", "draw") }
      : undefined;
    if (change && change.buildValue.value > change.drawCost.value) {
      if (Math.max(max.value, stream.previous?.stock?.max.value ?? 0) === Infinity) {
        row.entry.fail("max", "a stock whose build value is above its draw cost needs a max");
      }
    }
    const opened = row.text("opening") === "" ? general : row;
    const opening = isFirst ? draft.figure(opened, "opening", `${name}.opening`, "nonnegative", 0) : undefined;
    stream.stock = { min, max, opening, holdingCost: money("holding cost", "holding"), change };
  }
}
