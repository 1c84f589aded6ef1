import { existsSync } from "node:fs";
import { basename } from "node:path";
import { type NlProblem, readNl } from "@stepbound/nl";
import { readInput, readText } from "../files.js";
import type { LoadedModel } from "./loaded-model.js";

/** Reads a .nl file, with the names in the .row and .col files beside it. */
export function load(source: string): LoadedModel & { readonly problem: NlProblem } {
  const stub = source.replace(/\.nl$/i, "");
  const [rowFile, columnFile] = [`${stub}.row`, `${stub}.col`].map((path) => (existsSync(path) ? path : undefined));
  const problem = readNl(readInput(source), {
    name: basename(stub),
    rowNames: rowFile && readText(rowFile),
    columnNames: columnFile && readText(columnFile),
  });
  return { problem, files: [source, rowFile, columnFile].filter((path) => path !== undefined) };
}
