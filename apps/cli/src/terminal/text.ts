const PRINTABLE_ASCII = /^[ -~]*$/;

/** Spells out the characters that would move the cursor, change colours or reverse the direction of the text. */
export function plain(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text;
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A message longer than this holds a file or a minified module, not an explanation. */
const LONGEST_MESSAGE = 1000;

export function oneLine(text: string): string {
  const lines = text.slice(0, LONGEST_MESSAGE).split(/\r?\n/);
  return plain(lines.map((line) => line.trim()).join(" ")).trim() + (text.length > LONGEST_MESSAGE ? "…" : "");
}

/** Chinese, Japanese and Korean characters, full-width forms and emoji. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3ffff}]/gu;

/** How many columns of a terminal `text` takes. */
export function widthOf(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  const visible = text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "");
  return [...visible].length + (visible.match(WIDE)?.length ?? 0);
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
