import type { InputError } from "@stepbound/model";

/** The items of an .nl file, whether it is text or binary. */
export interface Source {
  /** How many bytes are left. Every item takes at least one, which bounds any count that the file may claim. */
  readonly remaining: number;
  atEnd(): boolean;
  /** The character that opens a segment, a node or a bound. */
  letter(): string;
  integer(): number;
  shortInteger(): number;
  real(): number;
  word(): string;
  endLine(): void;
  /** An error that names the current line or byte. */
  error(reason: string): InputError;
}

/** An integer from 0 up to, but not including, `limit`. */
export function readIndex(source: Source, limit: number, what: string): number {
  const index = source.integer();
  if (index < 0 || index >= limit)
    throw source.error(`there is no ${what} ${index}; the header gives ${limit}, counted from 0`);
  return index;
}

/** The number of items that follow. */
export function readCount(source: Source): number {
  const count = source.integer();
  if (count < 0 || count > source.remaining)
    throw source.error(`${count} items cannot follow; the file is cut short or corrupt`);
  return count;
}

export function readFinite(source: Source): number {
  const value = source.real();
  if (!Number.isFinite(value)) throw source.error(`expected a finite number, but found ${value}`);
  return value;
}
