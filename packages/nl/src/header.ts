import { InputError } from "@stepbound/model";
import { BinarySource } from "./binary-source.js";
import type { Sizes } from "./body.js";
import { readCount, type Source } from "./source.js";
import { TextSource } from "./text-source.js";

/** The most that is read. Memory for a file of this size is a few gigabytes. */
const MAX_FILE_BYTES = 256 * 2 ** 20;
/** The most variables, and the most rows. */
const MAX_QUANTITIES = 5_000_000;
const MAX_OPTIONS = 9;
const BIG_ENDIAN = 2;

/** What a .sol file must repeat of its .nl file. */
export interface NlHeader {
  readonly options: readonly number[];
  /** Follows the options when the second of them is 3. */
  readonly boundTolerance?: number;
  readonly variableCount: number;
  readonly rowCount: number;
  /** How many more the problem has than the file, for special ordered sets. The .sol file leaves them out. */
  readonly added?: { readonly variables: number; readonly rows: number };
}

export interface Counts extends NlHeader, Sizes {
  /** Where the integer variables lie: each range is a start and an end. */
  readonly integerRanges: readonly (readonly [number, number])[];
}

/** The encoding that a byte-order mark announces, if it is not UTF-8. */
export function wideEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

function toBytes(content: Uint8Array | string, file: string): Uint8Array {
  if (typeof content !== "string" && !ArrayBuffer.isView(content))
    throw new InputError(`${file}: expected its text, or its bytes as a Uint8Array`);
  if (content.length > MAX_FILE_BYTES) throw new InputError(`${file} is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
  if (typeof content === "string") return new TextEncoder().encode(content);
  const encoding = wideEncodingOf(content);
  // A plain view, as a subclass such as Buffer would slow the reader down.
  if (!encoding) return new Uint8Array(content.buffer, content.byteOffset, content.length);
  return new TextEncoder().encode(new TextDecoder(encoding).decode(content));
}

function readLine(text: TextSource, required: number): number[] {
  const counts: number[] = [];
  while (counts.length < required || !text.atLineEnd()) {
    counts.push(text.integer());
    if (counts[counts.length - 1] < 0) throw text.error("a count in the header is negative");
  }
  text.endLine();
  return counts;
}

/** Reads the first line: the format, and the options that the .sol file repeats. */
function readFirstLine(text: TextSource, bytes: Uint8Array) {
  if (text.atEnd()) throw text.error("the file is empty");
  const format = text.letter().toLowerCase();
  const next = String.fromCharCode(bytes[text.position] ?? 0);
  if ((format !== "g" && format !== "b") || /[a-z]/i.test(next))
    throw text.error('this is not an .nl file, which starts like "g3 1 1 0" or "b3 1 1 0"');
  const optionCount = text.atLineEnd() ? 0 : readCount(text);
  if (optionCount > MAX_OPTIONS) throw text.error(`there cannot be ${optionCount} options`);
  const options = Array.from({ length: optionCount }, () => (text.atLineEnd() ? 0 : text.integer()));
  const boundTolerance = options[1] !== 3 ? undefined : text.atLineEnd() ? 0 : text.real();
  while (!text.atLineEnd()) text.word();
  text.endLine();
  return { isBinary: format === "b", options, boundTolerance };
}

/** Reads the ten lines of the header, and gives a source for what follows. */
export function readHeader(
  content: Uint8Array | string,
  file: string,
): { header: NlHeader; counts: Counts; source: Source } {
  const bytes = toBytes(content, file);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = new TextSource(bytes, file, hasMark ? 3 : 0);
  const { isBinary, options, boundTolerance } = readFirstLine(text, bytes);
  const [variableCount, rowCount, objectiveCount, , , logicalCount] = readLine(text, 3);
  const header = { options, boundTolerance, variableCount, rowCount };
  const promise = (count: number, what: string, most = Infinity): number => {
    if (count > text.remaining)
      throw text.error(`the header promises ${count} ${what}, but only ${text.remaining} bytes follow`);
    if (count > most) throw text.error(`the model has ${count} ${what}; the limit is ${most}`);
    return count;
  };
  promise(variableCount, "variables", MAX_QUANTITIES);
  promise(rowCount, "constraints", MAX_QUANTITIES);
  promise(objectiveCount, "objectives", MAX_QUANTITIES);
  if (logicalCount > 0) throw text.error("logical constraints are not supported");
  const [nonlinearRowCount, , ...complementarity] = readLine(text, 2);
  if (complementarity[0] > 0 || complementarity[1] > 0)
    throw text.error("complementarity constraints are not supported");
  if (nonlinearRowCount > rowCount)
    throw text.error(`${nonlinearRowCount} of ${rowCount} constraints cannot be nonlinear`);
  readLine(text, 2);
  const [inRows, inObjectives, inBoth = 0] = readLine(text, 2);
  const nonlinearCount = Math.max(inRows, inObjectives);
  if (nonlinearCount > variableCount)
    throw text.error(`${nonlinearCount} of ${variableCount} variables cannot be nonlinear`);
  const [, , arithmetic] = readLine(text, 2);
  const [binaries, integers, integersInBoth = 0, integersInRows = 0, integersInObjectives = 0] = readLine(text, 2);
  // Integer variables close each block of variables.
  const integerRanges = [
    [0, inBoth, integersInBoth],
    [inBoth, inRows, integersInRows],
    [inObjectives > inRows ? inRows : inBoth, inObjectives, integersInObjectives],
    [nonlinearCount, variableCount, binaries + integers],
  ].flatMap(([start, end, count]) => {
    if (count === 0) return [];
    if (count > end - start || end > variableCount)
      throw text.error("there are more integer variables than their block holds");
    return [[end - count, end] as const];
  });
  const [jacobianCount, gradientCount] = readLine(text, 2);
  promise(jacobianCount + gradientCount, "coefficients");
  readLine(text, 2);
  const sharedCount = promise(
    readLine(text, 3).reduce((total, count) => total + count),
    "shared expressions",
  );
  return {
    header,
    counts: { ...header, objectiveCount, nonlinearRowCount, sharedCount, jacobianCount, gradientCount, integerRanges },
    source: isBinary ? new BinarySource(bytes, file, text.position, arithmetic !== BIG_ENDIAN) : text,
  };
}
