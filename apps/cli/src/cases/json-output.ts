import type { CaseResult } from "@stepbound/cases";
import type { Output } from "./output.js";

/** A JSON array with a result a line. `extras` gives the fields that the model adds to those of every result. */
export function jsonOutput(
  extras: (row: CaseResult) => object | undefined | Promise<object | undefined>,
  print: (text: string) => void,
): Output {
  // A line is held back until it is known whether a comma follows it.
  let held: string | undefined;
  return {
    async add(_, row) {
      print(held === undefined ? "[" : `${held},`);
      held = JSON.stringify({ ...row, ...(await extras(row)) });
    },
    end: () => print(held === undefined ? "[]" : `${held}\n]`),
  };
}
