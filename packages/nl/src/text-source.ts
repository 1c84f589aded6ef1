import { InputError } from "@stepbound/model";
import { quote } from "@stepbound/model/internal";
import type { Source } from "./source.js";

const [TAB, LF, CR, SPACE, HASH, PLUS, MINUS, DOT, ZERO, NINE] = [..."\t\n\r #+-.09"].map((mark) => mark.charCodeAt(0));

/** Up to 15 digits and their power of ten are both exact as doubles, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const INFINITY = /^[-+]?inf(?:inity)?$/i;

const decoder = new TextDecoder();

/** Reads lines straight from bytes. Comments, empty lines and the kind of line end make no difference. */
export class TextSource implements Source {
  position: number;
  readonly #bytes: Uint8Array;
  readonly #file: string;
  /** Where the last item began. Lines are counted only when there is an error. */
  #itemStart = 0;

  constructor(bytes: Uint8Array, file: string, position: number) {
    this.#bytes = bytes;
    this.#file = file;
    this.position = position;
  }

  get remaining(): number {
    return this.#bytes.length - this.position;
  }

  /** The byte at `at`. The file ends as if with a line feed. */
  #at(at: number): number {
    return at < this.#bytes.length ? this.#bytes[at] : LF;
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
      if (this.position >= this.#bytes.length) return true;
      this.position++;
    }
    return false;
  }

  #startItem(wanted: string, mayOpenLine: boolean): void {
    if (mayOpenLine ? this.atEnd() : this.atLineEnd()) {
      if (this.position < this.#bytes.length) throw this.error(`expected ${wanted}, but the line ends`);
      throw this.error(`expected ${wanted}, but the file ends; it may be cut short`);
    }
    this.#itemStart = this.position;
  }

  #opensLine(): boolean {
    const last = this.#bytes[this.position - 1];
    return last === LF || last === CR;
  }

  #endsItem(at: number): boolean {
    const byte = this.#at(at);
    return byte === LF || byte === SPACE || byte === TAB || byte === CR || byte === HASH;
  }

  #rest(): string {
    const start = this.position;
    while (!this.#endsItem(this.position)) this.position++;
    return decoder.decode(this.#bytes.subarray(start, this.position));
  }

  letter(): string {
    this.#startItem("more", true);
    return String.fromCharCode(this.#bytes[this.position++]);
  }

  word(): string {
    this.#startItem("a name", false);
    return this.#rest();
  }

  integer(): number {
    const value = this.real();
    if (!Number.isInteger(value)) throw this.error(`expected a whole number, but found ${value}`);
    return value;
  }

  shortInteger(): number {
    return this.integer();
  }

  real(): number {
    this.#startItem("a number", this.#opensLine());
    let at = this.position;
    const first = this.#bytes[at];
    if (first === MINUS || first === PLUS) at++;
    let digits = 0;
    let whole = 0;
    let point = -1;
    for (let byte = this.#at(at); ; byte = this.#at(++at)) {
      if (byte >= ZERO && byte <= NINE) {
        whole = 10 * whole + (byte - ZERO);
        digits++;
      } else if (byte === DOT && point < 0) point = digits;
      else break;
    }
    if (digits > 0 && digits <= EXACT_DIGITS && this.#endsItem(at)) {
      this.position = at;
      const size = point < 0 ? whole : whole / POWERS_OF_TEN[digits - point];
      return first === MINUS ? 0 - size : size;
    }
    const text = this.#rest();
    if (DECIMAL.test(text)) return Number(text);
    if (INFINITY.test(text)) return first === MINUS ? -Infinity : Infinity;
    throw this.error(`expected a number, but found ${quote(text)}`);
  }

  endLine(): void {
    if (!this.atLineEnd()) throw this.error(`expected the end of the line, but found ${quote(this.#rest())}`);
    if (this.#at(this.position) === CR && this.#at(this.position + 1) === LF) this.position++;
    this.position = Math.min(this.position + 1, this.#bytes.length);
  }

  error(reason: string): InputError {
    const bytes = this.#bytes;
    let line = 1;
    for (let at = 0; at < this.#itemStart; at++)
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    return new InputError(`${this.#file}, line ${line}: ${reason}`);
  }
}
