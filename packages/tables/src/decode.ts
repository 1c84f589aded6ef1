import { textDecode } from "@borewit/text-codec";
import { TableError } from "./table-error.js";

/** Western words rarely hold four accented letters in a row; Cyrillic, Greek and Asian ones read as Windows-1252 do. */
const ANOTHER_CODE_PAGE = /[^\p{ASCII}]{4}|[\u0080-\u009f]/u;
/** Far enough into a file to see the zero bytes of UTF-16 that has no byte-order mark. */
const SNIFFED_BYTES = 512;

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const mostlyZero = (parity: number): boolean =>
    head.filter((byte, i) => byte === 0 && i % 2 === parity).length > head.length / 4;
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : undefined;
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-8, UTF-16 or Windows-1252, whichever the bytes are. Other encodings are refused rather than garbled. */
export function decode(bytes: Uint8Array, file: string): string {
  const refuse = (why: string, text?: string, at = 0): never => {
    const row = text === undefined ? "" : `, row ${text.slice(0, at).split(/\r\n?|\n/).length}`;
    throw new TableError(`${file}${row}: ${why}; save the file as "CSV UTF-8"`);
  };
  const order = utf16Order(bytes);
  const unicode = strictly(order ?? "utf-8", bytes);
  if (unicode?.startsWith("\0")) return refuse("its encoding is not UTF-8, UTF-16 or Windows-1252");
  if (unicode !== undefined) return unicode;
  if (order) return refuse("its UTF-16 encoding is damaged or cut short");
  if (bytes.includes(0)) return refuse("this is neither text nor an xlsx workbook");

  const lenient = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  // Node 20's own decoder reads Windows-1252 as Latin-1, which loses € and the curly quotes.
  const western = textDecode(bytes, "windows-1252");
  const foreign = western.search(ANOTHER_CODE_PAGE);
  if (foreign >= 0) return refuse("its encoding is not UTF-8, UTF-16 or Windows-1252", western, foreign);
  if (/[^\p{ASCII}\ufffd]/u.test(lenient)) {
    return refuse("it mixes UTF-8 with another encoding", lenient, lenient.indexOf("\ufffd"));
  }
  return western;
}
