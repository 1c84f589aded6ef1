import { keyOf } from "../entry.js";
import { type Row, refuse, type Table } from "./sheet.js";

/**
 * A component or a product that is struck out is no longer on offer, and is left out with a note. Elsewhere, to leave a
 * row out could lift a limit or lose a yield, so it is refused.
 */
export function withoutWithdrawn(tables: Map<string, Table>, namesIn: (table: string, row: Row) => string[]): void {
  const gone = new Map<string, Row>();
  const offers = ["components", "products"].flatMap((name) => tables.get(name)?.rows ?? []);
  for (const row of offers) if (row.withdrawn) gone.set(keyOf(row.text("name")), row);
  for (const row of offers) if (!row.withdrawn) gone.delete(keyOf(row.text("name")));
  for (const [name, table] of tables) {
    const notes = [...table.notes];
    const isOffer = name === "components" || name === "products";
    const rows = table.rows.filter((row) => {
      const owner = namesIn(name, row).flatMap((each) => gone.get(each) ?? [])[0];
      if (owner && !row.withdrawn) {
        refuse(
          owner.place("name"),
          `it is ${owner.withdrawn}, but ${row.place()} names it; restore it, or remove both`,
        );
      }
      if (!row.withdrawn) return true;
      if (!isOffer && !owner)
        refuse(row.place(), `it is ${row.withdrawn}, so it may or may not hold; restore it, or delete it`);
      notes.push(`${row.place()}${isOffer ? ` ("${row.text("name")}")` : ""} is ${row.withdrawn}, and is not read`);
      return false;
    });
    tables.set(name, { ...table, rows, notes });
  }
}
