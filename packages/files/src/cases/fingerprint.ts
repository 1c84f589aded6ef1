import { createHash } from "node:crypto";
import { type Problem, type ProblemData, toData } from "@stepbound/model";
import { readInput } from "../read.js";

const digest = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 32);

/** Tells data by its content. Plain JSON would write both infinities as null. */
export const digestOf = (value: unknown): string =>
  digest(
    JSON.stringify(value, (_, part) => (typeof part === "number" && !Number.isFinite(part) ? String(part) : part)),
  );

/** A source file as it is on any system: Git and Windows editors add carriage returns and a byte-order mark. */
const portable = (bytes: Uint8Array): Uint8Array =>
  Buffer.from(
    Buffer.from(bytes)
      .toString("latin1")
      .replace(/^\xef\xbb\xbf|\r(?=\n)/g, ""),
    "latin1",
  );

/**
 * Tells a model by its content, wherever its files lie. One with JavaScript functions is known by its source files and
 * by the numbers that they produced, which may have come from elsewhere. Their line ends count only `byBytes`, as in 0.1.0.
 */
export function fingerprintOf(
  { problem, files }: { readonly problem: Problem; readonly files: readonly string[] },
  data: ProblemData | undefined = toData(problem),
  byBytes = false,
): string {
  if (data) return digest(JSON.stringify(data));
  const sources = files.map((path) => digest(byBytes ? readInput(path) : portable(readInput(path)))).sort();
  return digestOf([sources, problem.parameters, problem.variables, problem.rows]);
}
