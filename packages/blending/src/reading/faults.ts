import { InputError } from "@stepbound/model";
import type { Layout } from "../layouts.js";
import { isNumericField } from "./fields.js";
import type { Table } from "./sheet.js";

/** Faults in a planner's tables. Its message is the first. */
export class TableFaults extends InputError {
  /** Each starts with its place. */
  readonly faults: readonly string[];

  constructor(faults: readonly string[], options?: ErrorOptions) {
    super(faults[0], options);
    this.faults = faults;
  }
}

/** More than these come from one slip, such as a shifted column. */
const MOST_FAULTS = 20;

const isFault = (error: unknown): error is Error =>
  error instanceof InputError || (error instanceof Error && error.name === "TableError");

function* unreadableCells(tables: Iterable<readonly [Table, Layout]>): Generator<string> {
  for (const [{ rows, columns }, layout] of tables) {
    for (const row of rows) {
      for (const column of columns) {
        try {
          if (isNumericField(layout, column)) row.number(column.key);
          else if (layout.text.includes(column.key)) row.text(column.key);
        } catch (error) {
          if (!isFault(error)) throw error;
          yield error.message;
        }
      }
    }
  }
}

/**
 * Runs a reader, and gives its callers one kind of error to catch, whichever package found the fault. Reading ends at
 * the first, since later ones may only follow from it, but a cell that cannot be read is a fault by itself.
 */
export function withFaults<Value>(read: () => Value, tables: Iterable<readonly [Table, Layout]> = []): Value {
  try {
    return read();
  } catch (error) {
    if (!isFault(error) || error instanceof TableFaults) throw error;
    const faults = new Set([error.message]);
    for (const fault of unreadableCells(tables)) if (faults.add(fault).size === MOST_FAULTS) break;
    throw new TableFaults([...faults], { cause: error });
  }
}
