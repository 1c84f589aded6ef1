import type { Blend } from "./blend.js";
import type { Entry } from "./entry.js";
import type { Figure } from "./figures.js";
import type { TableName } from "./layouts.js";

/** What the steps that build a network share. */
export interface Draft {
  readonly blend: Blend;
  entry(table: TableName, index: number): Entry;
  /** Checks a number and registers it under `name`. */
  figure(entry: Entry, field: string, name: string, value: unknown): Figure;
}
