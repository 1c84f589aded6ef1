import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CAUSES, onFile } from "./faults.js";

function isSameFile(...paths: [string, string]): boolean {
  // On Windows a file's number has more digits than a double.
  const [file, other] = paths.map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return other !== undefined && other.dev === file?.dev && other.ino === file.ino;
}

/** Refuses an output that cannot be written or that is one of `inputs`. Call it before a long solve, not after. */
export function checkOutput(path: string, inputs: readonly string[] = []): void {
  onFile("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error(CAUSES.EISDIR);
    if (existing && inputs.some((input) => isSameFile(path, input))) throw new Error("it is an input of this run");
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
