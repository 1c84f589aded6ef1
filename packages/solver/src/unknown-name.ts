import { InputError, nearest } from "@stepbound/model";

const MOST_LISTED = 20;

export function unknownName(kind: string, name: string, known: readonly string[]): InputError {
  // Among short names, such as the cases D, E and F, every one is near.
  const isClose = (match: string): boolean => name.length > 2 || match.toLowerCase() === name.toLowerCase();
  const match = nearest(name, known);
  let hint = `expected one of ${known.slice(0, MOST_LISTED).join(", ")}${known.length > MOST_LISTED ? ", …" : ""}`;
  if (known.length === 0) hint = "the model has none";
  else if (match !== undefined && isClose(match)) hint = `did you mean ${match}?`;
  return new InputError(`unknown ${kind} ${JSON.stringify(name)}; ${hint}`);
}
