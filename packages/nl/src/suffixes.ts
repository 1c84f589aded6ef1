import { type int, quote } from "@stepbound/model/internal";
import { readCount, readIndex, type Source } from "./source.js";

/** In a suffix's kind, the bits that tell what it is on, and the flag for values that are not whole. */
const TARGET = 3;
const ON_VARIABLES = 0;
const REAL = 4;

/** The suffixes that change the problem, by variable. Each is empty if the file lacks it. */
export class Suffixes {
  /** The special ordered set that it is in: of type 1 if positive, of type 2 if negative, and none if 0. */
  sosno: Float64Array = new Float64Array(0);
  /** Its weight, which orders the set. Without `sosno` this is a suffix like any other. */
  ref: Float64Array = new Float64Array(0);

  /** Reads an S segment. Other suffixes are hints, and are passed over. */
  read(source: Source, variableCount: int): void {
    const kind = source.integer();
    const count = readCount(source);
    const name = source.word();
    const isOnVariables = count > 0 && (kind & TARGET) === ON_VARIABLES;
    if (isOnVariables && name === "sosref")
      throw source.error(`AMPL's own SOS constraints (suffix ${quote(name)}) are not supported`);
    const isKept = isOnVariables && (name === "sosno" || name === "ref");
    if (isKept && (name === "ref" ? this.ref : this.sosno).length === 0) {
      if (name === "ref") this.ref = new Float64Array(variableCount);
      else this.sosno = new Float64Array(variableCount);
    }
    const values = name === "ref" ? this.ref : this.sosno;
    source.endLine();
    for (let k = 0; k < count; k++) {
      const index = isKept ? readIndex(source, variableCount, "variable") : source.integer();
      const value = kind & REAL ? source.real() : source.nominalInteger();
      if (isKept) values[index] = value;
      source.endLine();
    }
  }
}
