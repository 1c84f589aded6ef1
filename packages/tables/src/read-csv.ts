import Papa from "papaparse";
import { decode } from "./decode.js";
import { type Grid, STARTS_A_FORMULA } from "./grid.js";
import { limits, TOO_MANY_CELLS } from "./limits.js";
import { TableError } from "./table-error.js";

/** In order of preference on a tie: commas also turn up inside numbers, and the others do not. */
const DELIMITERS = ["\t", ";", ",", "|"];
/** Enough rows to get past any title. */
const SNIFFED_ROWS = 60;
const SNIFFED_CHARACTERS = 1 << 20;

/**
 * The delimiter under which most rows are as wide as a row of words above them. Papa Parse's own guess is led astray
 * by titles and by decimal commas.
 */
function findDelimiter(text: string): string {
  const head = text.slice(0, SNIFFED_CHARACTERS).trimStart();
  const scores = DELIMITERS.map((delimiter) => {
    const rows = Papa.parse<string[]>(head, { delimiter, newline: "\n", preview: SNIFFED_ROWS }).data;
    const tallies = rows.map((header, i) => {
      const words = header.filter((cell) => /^[\s"]*\p{L}/u.test(cell)).length;
      if (header.length < 2 || words < Math.min(2, header.filter((cell) => cell.trim()).length)) return 0;
      return words + rows.slice(i).filter((row) => row.length === header.length).length;
    });
    return Math.max(0, ...tallies);
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : ",";
}

/** Papa Parse takes a quote for a quote only straight after the delimiter, but people type `a, "b, c"`. */
function closeUpQuotes(text: string, delimiter: string): string {
  return text.replace(/"[^"]*"|[^"]+/g, (part, at: number) => {
    if (part[0] === '"' || text[at + part.length] !== '"') return part;
    let end = part.length;
    while (part[end - 1] === " ") end--;
    return part[end - 1] === delimiter || part[end - 1] === "\n" ? part.slice(0, end) : part;
  });
}

/** Undoes the apostrophe with which `csvWriter` and others keep a spreadsheet from running text as a formula. */
const unguard = (cell: string): string =>
  cell[0] === "'" && STARTS_A_FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;

/** A code fence, which comes along when a table is copied from a page of Markdown. */
const FENCE = /^(`{3,}|~{3,}) *\w*$/;
/** A cell of the line that Markdown draws under a header. */
const RULE = /^:?-{3,}:?$/;

function isMarkup(row: readonly string[], delimiter: string): boolean {
  if (FENCE.test(row[0].trim())) return row.slice(1).every((cell) => cell.trim() === "");
  return delimiter === "|" && row.every((cell) => cell.trim() === "" || RULE.test(cell.trim()));
}

export function readCsv(bytes: Uint8Array, file: string, name: string): Grid {
  const decoded = decode(bytes, file).replace(/\r\n?/g, "\n").trimEnd();
  // Excel's `sep=;` line and DOS's end-of-file mark are not data. The line stays, empty, so that rows keep their numbers.
  const declared = /^"?sep=([^\n"])"?(?=\n)/i.exec(decoded);
  const text = decoded.slice(declared?.[0].length ?? 0, decoded.endsWith("\x1a") ? -1 : undefined);
  const delimiter = declared?.[1] ?? findDelimiter(text);

  let separators = 0;
  for (let i = 0; i < text.length; i++) if (text[i] === delimiter || text[i] === "\n") separators++;
  if (separators > limits.cells) throw new TableError(`${file}: ${TOO_MANY_CELLS}`);

  const { data, errors } = Papa.parse<string[]>(closeUpQuotes(text, delimiter), { delimiter, newline: "\n" });
  if (errors.length > 0) {
    const row = (errors[0].row ?? 0) + 1;
    throw new TableError(`${file}, row ${row}: a quotation mark opens a cell but does not close it`);
  }
  // Short rows take few separators, but read as if filled out with empty cells.
  const widest = data.reduce((most, row) => Math.max(most, row.length), 0);
  if (data.length * widest > limits.cells) throw new TableError(`${file}: ${TOO_MANY_CELLS}`);
  const rows = data.map((row) => (isMarkup(row, delimiter) ? [] : row.map(unguard)));
  return { name, source: file, delimiter, rows };
}
