/** A fault in the user's file. The message is one line that starts with the place. */
export class TableError extends Error {
  override readonly name = "TableError";
}

/** Enough of a cell to recognize it. */
const QUOTED_LENGTH = 60;

/** A user's text, short and safe to print inside a message. */
export function quote(text: string): string {
  const short = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return `"${short.replace(/\p{Cc}/gu, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
}
