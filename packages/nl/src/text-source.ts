import { InputError } from "@stepbound/model";
import { type int, quote } from "@stepbound/model/internal";
import { EXACT_DIGITS, toDouble } from "./decimal.js";
import { type Letter, letterOf, type Source, textOf } from "./source.js";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const NINE = 57;
const LOWER_E = 101;

/** So many digits fit an `int`. */
const INT_DIGITS = 9;

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const INFINITY = /^[-+]?inf(?:inity)?$/i;

/** The slow way, for any number. NaN for what is none. */
export function numberIn(bytes: Uint8Array, start: int, end: int): number {
  const text = textOf(bytes, start, end);
  if (DECIMAL.test(text)) return Number(text);
  if (INFINITY.test(text)) return bytes[start] === MINUS ? -Infinity : Infinity;
  return Number.NaN;
}

/** Reads lines straight from bytes. Comments, empty lines and the kind of line end make no difference. */
export class TextSource implements Source {
  position: int;
  readonly bytes: Uint8Array;
  readonly #file: string;
  /** Where the last item began. Lines are counted only when there is an error. */
  #itemStart: int = 0;

  constructor(bytes: Uint8Array, file: string, position: int) {
    this.bytes = bytes;
    this.#file = file;
    this.position = position;
  }

  get remaining(): int {
    return this.bytes.length - this.position;
  }

  /** The byte at `at`. The file ends as if with a line feed. */
  #at(at: int): int {
    return at < this.bytes.length ? this.bytes[at] : LF;
  }

  /** Moves past blanks and any comment, and says whether the line ends there. */
  atLineEnd(): boolean {
    let at = this.position;
    let byte = this.#at(at);
    while (byte === SPACE || byte === TAB) byte = this.#at(++at);
    if (byte === HASH) while (byte !== LF && byte !== CR) byte = this.#at(++at);
    this.position = at;
    return byte === LF || byte === CR;
  }

  atEnd(): boolean {
    while (this.atLineEnd()) {
      if (this.position >= this.bytes.length) return true;
      this.position++;
    }
    return false;
  }

  #startItem(wanted: string, mayOpenLine: boolean): void {
    if (mayOpenLine ? this.atEnd() : this.atLineEnd()) {
      if (this.position < this.bytes.length) throw this.error(`expected ${wanted}, but the line ends`);
      throw this.error(`expected ${wanted}, but the file ends; it may be cut short`);
    }
    this.#itemStart = this.position;
  }

  #opensLine(): boolean {
    const last = this.bytes[this.position - 1];
    return last === LF || last === CR;
  }

  #endsItem(at: int): boolean {
    const byte = this.#at(at);
    return byte === LF || byte === SPACE || byte === TAB || byte === CR || byte === HASH;
  }

  #rest(): string {
    const start = this.position;
    while (!this.#endsItem(this.position)) this.position++;
    return textOf(this.bytes, start, this.position);
  }

  letter(): Letter {
    if (this.#at(this.position) > HASH) this.#itemStart = this.position;
    else this.#startItem("more", true);
    return letterOf(this.bytes[this.position++]);
  }

  word(): string {
    this.#startItem("a name", false);
    return this.#rest();
  }

  #startNumber(): int {
    if (this.#at(this.position) > HASH) this.#itemStart = this.position;
    else this.#startItem("a number", this.#opensLine());
    return this.position;
  }

  integer(): int {
    const start = this.#startNumber();
    let at = start;
    let whole = 0;
    for (let byte = this.#at(at); byte >= ZERO && byte <= NINE && at - start < INT_DIGITS; byte = this.#at(++at))
      whole = 10 * whole + (byte - ZERO);
    if (this.#endsItem(at)) {
      this.position = at;
      return whole;
    }
    const value = this.real();
    if (!Number.isInteger(value)) throw this.error(`expected a whole number, but found ${value}`);
    return value as int;
  }

  shortInteger(): int {
    return this.integer();
  }

  nominalInteger(): number {
    return this.real();
  }

  real(): number {
    const start = this.#startNumber();
    const first = this.bytes[start];
    let at = first === MINUS || first === PLUS ? start + 1 : start;
    let head: number = 0;
    let tail: number = 0;
    let digits = 0;
    let significant = 0;
    let point = -1;
    for (let byte = this.#at(at); ; byte = this.#at(++at)) {
      if (byte >= ZERO && byte <= NINE) {
        digits++;
        if (significant > 0 || byte !== ZERO) significant++;
        if (significant <= EXACT_DIGITS) head = 10 * head + (byte - ZERO);
        else tail = 10 * tail + (byte - ZERO);
      } else if (byte === DOT && point < 0) point = digits;
      else break;
    }
    let exponent = point < 0 ? 0 : point - digits;
    // As C writes it: a sign and two digits.
    if (this.#at(at) === LOWER_E) {
      const sign = this.#at(at + 1);
      const tens = this.#at(at + 2) - ZERO;
      const units = this.#at(at + 3) - ZERO;
      if ((sign === MINUS || sign === PLUS) && tens >= 0 && tens <= 9 && units >= 0 && units <= 9) {
        exponent += (sign === MINUS ? -1 : 1) * (10 * tens + units);
        at += 4;
      }
    }
    if (digits > 0 && this.#endsItem(at)) {
      const size = toDouble(head, tail, significant > EXACT_DIGITS ? significant - EXACT_DIGITS : 0, exponent);
      if (!Number.isNaN(size)) {
        this.position = at;
        return first === MINUS ? 0 - size : size;
      }
    }
    while (!this.#endsItem(at)) at++;
    const value = numberIn(this.bytes, start, at);
    if (Number.isNaN(value)) throw this.error(`expected a number, but found ${quote(this.#rest())}`);
    this.position = at;
    return value;
  }

  endLine(): void {
    if (this.position < this.bytes.length && this.bytes[this.position] === LF) {
      this.position++;
      return;
    }
    if (!this.atLineEnd()) throw this.error(`expected the end of the line, but found ${quote(this.#rest())}`);
    if (this.#at(this.position) === CR && this.#at(this.position + 1) === LF) this.position++;
    this.position = this.position < this.bytes.length ? this.position + 1 : this.bytes.length;
  }

  error(reason: string): InputError {
    const bytes = this.bytes;
    let line = 1;
    for (let at = 0; at < this.#itemStart; at++)
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    return new InputError(`${this.#file}, line ${line}: ${reason}`);
  }
}
