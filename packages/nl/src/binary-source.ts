import { InputError } from "@stepbound/model";
import { readCount, type Source } from "./source.js";

/** Reads the body of a binary .nl file. */
export class BinarySource implements Source {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #file: string;
  readonly #isLittleEndian: boolean;
  #position: number;
  #itemStart: number;

  constructor(bytes: Uint8Array, file: string, position: number, isLittleEndian: boolean) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#file = file;
    this.#isLittleEndian = isLittleEndian;
    this.#position = position;
    this.#itemStart = position;
  }

  get remaining(): number {
    return this.#bytes.length - this.#position;
  }

  #take(size: number): number {
    this.#itemStart = this.#position;
    if (size > this.remaining) throw this.error("the file ends in the middle of a segment; it may be cut short");
    this.#position += size;
    return this.#itemStart;
  }

  atEnd(): boolean {
    return this.remaining === 0;
  }

  letter(): string {
    return String.fromCharCode(this.#bytes[this.#take(1)]);
  }

  integer(): number {
    return this.#view.getInt32(this.#take(4), this.#isLittleEndian);
  }

  shortInteger(): number {
    return this.#view.getInt16(this.#take(2), this.#isLittleEndian);
  }

  real(): number {
    const value = this.#view.getFloat64(this.#take(8), this.#isLittleEndian);
    if (Number.isNaN(value)) throw this.error("expected a number, but found NaN");
    return value;
  }

  word(): string {
    const start = this.#take(readCount(this));
    return new TextDecoder().decode(this.#bytes.subarray(start, this.#position));
  }

  endLine(): void {}

  error(reason: string): InputError {
    return new InputError(`${this.#file}, byte ${this.#itemStart}: ${reason}`);
  }
}
