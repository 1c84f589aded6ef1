import { nearest } from "@stepbound/model";

/** The end of a message about an unknown word: its nearest match, or else all the choices. */
export function suggestion(word: string, choices: readonly string[]): string {
  const match = nearest(word, choices);
  return match === undefined ? `expected one of ${choices.join(", ")}` : `did you mean ${match}?`;
}
