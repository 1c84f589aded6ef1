import { createHash } from "node:crypto";
import { closeSync, mkdirSync, openSync, readdirSync, readSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { CaseStore } from "@stepbound/cases";

/** The finished cases of one study, on disk until the study is complete. */
export interface Journal extends CaseStore {
  discard(): void;
}

/** The version of the format is in the name, so that a file of another is never read. */
const EXTENSION = ".journal-1";
/** Journals of studies that nobody came back to. */
const ABANDONED_MILLISECONDS = 30 * 24 * 3600 * 1000;
const NEWLINE = 0x0a;
const DIGEST_LENGTH = 32;
const CHUNK_BYTES = 1 << 20;

export const digest = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, DIGEST_LENGTH);

export function journalFolder(): string {
  const { STEPBOUND_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return STEPBOUND_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "stepbound");
}

function removeAbandoned(folder: string): void {
  for (const name of readdirSync(folder).filter((name) => name.endsWith(EXTENSION))) {
    const found = statSync(join(folder, name), { throwIfNoEntry: false });
    if (found && Date.now() - found.mtimeMs > ABANDONED_MILLISECONDS) rmSync(join(folder, name), { force: true });
  }
}

function readAt(file: number, start: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(file, bytes, 0, length, start));
}

/** Where each line starts and ends, by its key. A later line replaces an earlier one. */
function indexLines(file: number): Map<string, readonly [start: number, end: number]> {
  const index = new Map<string, readonly [number, number]>();
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let start = 0;
  const endLine = (end: number): void => {
    if (end > start) index.set(readAt(file, start, DIGEST_LENGTH).toString("latin1"), [start, end]);
    start = end + 1;
  };
  for (let position = 0; ; ) {
    const bytes = chunk.subarray(0, readSync(file, chunk, 0, CHUNK_BYTES, position));
    if (bytes.length === 0) {
      endLine(position);
      return index;
    }
    for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) endLine(position + at);
    position += bytes.length;
  }
}

/**
 * Each record is a line of key, checksum and solution, appended at once. It starts with its newline, so a record torn by
 * a kill spoils no other, and its checksum fails. A disk that fills ends the journal, after `onFault`, not the study.
 */
export function openJournal(folder: string, study: string, onFault: (error: unknown) => void): Journal {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  removeAbandoned(folder);
  const path = join(folder, digest(study) + EXTENSION);
  const file = openSync(path, "a+", 0o600);
  const index = indexLines(file);
  let writable = true;
  return {
    get(key) {
      const place = index.size > 0 ? index.get(digest(key)) : undefined;
      if (!place) return undefined;
      const [name, checksum, body] = readAt(file, place[0], place[1] - place[0])
        .toString("latin1")
        .split(" ");
      return body && checksum === digest(name + body) ? deserialize(Buffer.from(body, "base64")) : undefined;
    },
    set(key, solution) {
      if (!writable) return;
      const name = digest(key);
      const body = serialize(solution).toString("base64");
      try {
        writeFileSync(file, `\n${name} ${digest(name + body)} ${body}`, "latin1");
      } catch (error) {
        writable = false;
        onFault(error);
      }
    },
    discard() {
      writable = false;
      closeSync(file);
      rmSync(path, { force: true });
    },
  };
}
