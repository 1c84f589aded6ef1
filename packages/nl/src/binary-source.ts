import { InputError } from "@stepbound/model";
import type { int } from "@stepbound/model/internal";
import { type Letter, letterOf, readCount, type Source, textOf } from "./source.js";

type View = DataView;

function viewOf(bytes: Uint8Array): View {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Reads the body of a binary .nl file. */
export class BinarySource implements Source {
  readonly bytes: Uint8Array;
  readonly #view: View;
  readonly #file: string;
  readonly isLittleEndian: boolean;
  position: int;
  #itemStart: int;

  constructor(bytes: Uint8Array, file: string, position: int, isLittleEndian: boolean) {
    this.bytes = bytes;
    this.#view = viewOf(bytes);
    this.#file = file;
    this.isLittleEndian = isLittleEndian;
    this.position = position;
    this.#itemStart = position;
  }

  get remaining(): int {
    return this.bytes.length - this.position;
  }

  #take(size: int): int {
    this.#itemStart = this.position;
    if (size > this.remaining) throw this.error("the file ends in the middle of a segment; it may be cut short");
    this.position += size;
    return this.#itemStart;
  }

  atEnd(): boolean {
    return this.remaining === 0;
  }

  letter(): Letter {
    return letterOf(this.bytes[this.#take(1)]);
  }

  integer(): int {
    return this.#view.getInt32(this.#take(4), this.isLittleEndian);
  }

  shortInteger(): int {
    return this.#view.getInt16(this.#take(2), this.isLittleEndian);
  }

  nominalInteger(): number {
    return this.integer();
  }

  real(): number {
    const value = this.#view.getFloat64(this.#take(8), this.isLittleEndian);
    if (Number.isNaN(value)) throw this.error("expected a number, but found NaN");
    return value;
  }

  word(): string {
    const start = this.#take(readCount(this));
    return textOf(this.bytes, start, this.position);
  }

  endLine(): void {}

  error(reason: string): InputError {
    return new InputError(`${this.#file}, byte ${this.#itemStart}: ${reason}`);
  }
}
