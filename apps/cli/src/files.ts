import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@stepbound/model";
import { decodeText } from "./decode-text.js";
import { isInputError, messageOf } from "./errors.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

/** Runs `action`, and turns what the file system throws into a line that names the file. */
export function onFile<Value>(verb: string, path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (isInputError(error)) throw error;
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new InputError(`cannot ${verb} ${path}: ${cause}`, { cause: error });
  }
}

/** Node's longest string is just over 500 MB, so no reader could take more. */
const MAX_INPUT_MEGABYTES = 500;

export function readInput(path: string, maxMegabytes: number = MAX_INPUT_MEGABYTES): Uint8Array {
  return onFile("read", path, () => {
    if (statSync(path).size > maxMegabytes * 1e6) throw new Error(`it is larger than the limit of ${maxMegabytes} MB`);
    return readFileSync(path);
  });
}

export function readText(path: string): string {
  return decodeText(readInput(path));
}

function isSameFile(file: Stats, path: string): boolean {
  const other = statSync(path, { throwIfNoEntry: false });
  return other !== undefined && other.dev === file.dev && other.ino === file.ino;
}

/** Refuses an output that cannot be written or that is one of `inputs`. Call it before a long solve, not after. */
export function checkOutput(path: string, inputs: readonly string[] = []): void {
  onFile("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error(CAUSES.EISDIR);
    if (existing && inputs.some((input) => isSameFile(existing, input))) throw new Error("it is an input of this run");
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
}

/** Writes beside `path` and renames, so that a crash or a full disk leaves the old file whole. */
export function writeOutput(path: string, content: string | Uint8Array, inputs: readonly string[] = []): void {
  checkOutput(path, inputs);
  onFile("write", path, () => {
    const existing = existsSync(path) ? statSync(path) : undefined;
    // A rename would replace a pipe or a device instead of writing to it.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = existing ? realpathSync(path) : path;
    const draft = join(dirname(target), `.stepbound-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    try {
      writeFileSync(draft, content, { flag: "wx", mode: existing?.mode });
      renameSync(draft, target);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  });
}
