import { type ProblemData, toData } from "@stepbound/model";
import { readInput } from "../files.js";
import type { LoadedModel } from "../models/loaded-model.js";
import { digest } from "./journal.js";

/** JSON would write both infinities as null. */
export const exactJson = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (typeof part === "number" && !Number.isFinite(part) ? String(part) : part));

/**
 * Tells a model by its content, wherever its files lie. One with JavaScript functions is known by its source files and
 * by the numbers that they produced, which may have come from elsewhere.
 */
export function fingerprintOf(
  { problem, files }: LoadedModel,
  data: ProblemData | undefined = toData(problem),
): string {
  if (data) return digest(JSON.stringify(data));
  const sources = files.map((path) => digest(readInput(path))).sort();
  return digest(exactJson([sources, problem.parameters, problem.variables, problem.rows]));
}
