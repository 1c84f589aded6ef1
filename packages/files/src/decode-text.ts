import { textDecode } from "@borewit/text-codec";

/** Text as editors and shells save it: Windows PowerShell's `>` writes UTF-16, and Notepad may write Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Node 20's own decoder reads Windows-1252 as Latin-1, which loses € and the curly quotes.
    return textDecode(bytes, "windows-1252");
  }
}
