import type { InputError } from "@stepbound/model";
import type { int } from "@stepbound/model/internal";

/** One character. In WebAssembly it is its code. */
export type Letter = string;

const decoder = new TextDecoder();

export function textOf(bytes: Uint8Array, start: int, end: int): string {
  return decoder.decode(bytes.subarray(start, end));
}

export function letterOf(byte: int): Letter {
  return String.fromCharCode(byte);
}

/** The items of an .nl file, whether it is text or binary. */
export interface Source {
  readonly bytes: Uint8Array;
  readonly position: int;
  /** How many bytes are left. Every item takes at least one, which bounds any count that the file may claim. */
  readonly remaining: int;
  atEnd(): boolean;
  /** The character that opens a segment, a node or a bound. */
  letter(): Letter;
  integer(): int;
  shortInteger(): int;
  /** What the file calls an integer. In text it may be any number, as Pyomo's weights of a set are. */
  nominalInteger(): number;
  real(): number;
  word(): string;
  endLine(): void;
  /** An error that names the current line or byte. */
  error(reason: string): InputError;
}

/** An integer from 0 up to, but not including, `limit`. */
export function readIndex(source: Source, limit: int, what: string): int {
  const index = source.integer();
  if (index < 0 || index >= limit)
    throw source.error(`there is no ${what} ${index}; the header gives ${limit}, counted from 0`);
  return index;
}

/** The number of items that follow. */
export function readCount(source: Source): int {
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
