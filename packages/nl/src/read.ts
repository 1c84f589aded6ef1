import type { CompiledProblem } from "@stepbound/model";
import { assemble, printable } from "@stepbound/model/internal";
import { readBody } from "./body.js";
import { mendBounds } from "./crossed-bounds.js";
import { type NlHeader, readHeader } from "./header.js";
import { readNames } from "./names.js";
import { type Names, withOrderedSets } from "./ordered-sets.js";
import { recorded, recordedInKernel } from "./recording.js";

export interface NlOptions {
  /** The problem's name. Messages call its files NAME.nl, NAME.row and NAME.col. */
  readonly name?: string;
  /** The .row file, or its lines. Without it the rows are `c0`, `c1` and so on. */
  readonly rowNames?: Uint8Array | string | readonly string[];
  /** The .col file, or its lines. Without it the variables are `x0`, `x1` and so on. */
  readonly columnNames?: Uint8Array | string | readonly string[];
}

export interface NlProblem extends CompiledProblem {
  /** For `writeSol`. */
  readonly header: NlHeader;
}

const SETS_NOTE =
  "has special ordered sets. They are solved with added binary variables, and keep their members within the limits that the file implies.";

/**
 * Reads a text or binary .nl file. Of several objectives it takes the first. Special ordered sets become variables and
 * rows after the file's own. `notes` tells of both.
 */
export function readNl(content: Uint8Array | string, options: NlOptions = {}): NlProblem {
  const { name = "model", rowNames, columnNames } = options;
  const stub = printable(name.replace(/\.nl$/i, ""));
  const file = `${stub}.nl`;
  const { header, counts, source } = readHeader(content, file);
  const { variableCount, rowCount, objectiveCount, sharedCount, integerRanges } = counts;
  let body = recordedInKernel(source, counts) ?? readBody(source, counts);
  let names: Names = {
    variables: readNames(columnNames, { file: `${stub}.col`, count: variableCount, spare: sharedCount, prefix: "x" }),
    rows: readNames(rowNames, { file: `${stub}.row`, count: rowCount, spare: objectiveCount, prefix: "c" }),
  };
  mendBounds(file, "variable", { names: names.variables, ...body.variables });
  mendBounds(file, "constraint", { names: names.rows, ...body.rows });
  if ("graph" in body && body.suffixes.sosno.length > 0) ({ body, names } = withOrderedSets(body, names, file));
  const { tape, isMaximized, variables, start, rows } = "graph" in body ? recorded(body) : body;

  const added = { variables: start.length - variableCount, rows: names.rows.length - rowCount };
  const hasSets = added.variables > 0;
  const integer = new Uint8Array(start.length).fill(1, variableCount);
  for (const range of integerRanges) integer.fill(1, ...range);
  const problem = assemble({
    name,
    sense: isMaximized ? "maximize" : "minimize",
    tape,
    variables: {
      names: names.variables,
      ...variables,
      start,
      ...((hasSets || integerRanges.length > 0) && { integer }),
    },
    rows: { names: names.rows, ...rows },
  });
  const notes = [
    ...(objectiveCount > 1 ? [`${file} has ${objectiveCount} objectives, and only the first is used.`] : []),
    ...(hasSets ? [`${file} ${SETS_NOTE}`] : []),
  ];
  return { ...problem, header: hasSets ? { ...header, added } : header, ...(notes.length > 0 && { notes }) };
}
