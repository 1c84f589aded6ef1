import { note } from "./terminal/output.js";
import { oneLine } from "./terminal/text.js";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Packages that do not depend on the model package have names of their own for bad input. */
const INPUT_ERRORS = ["InputError", "TableError", "RedisError"];

/** By name and not by `instanceof`, since a user's module may bring its own copy of the model package. */
export function isInputError(error: unknown): error is Error {
  for (let link = error; link instanceof Error; link = Object.getPrototypeOf(link)) {
    if (INPUT_ERRORS.includes(link.name) || link.constructor.name === "InputError") return true;
  }
  return false;
}

/** The one way out for errors. Prints a line for each fault, and returns the exit code: 2 for bad input, 1 for a fault of ours. */
export function reportError(error: unknown): number {
  const bad = isInputError(error);
  const debugging = Boolean(process.env.STEPBOUND_DEBUG);
  const hint = bad || debugging ? "" : " (set STEPBOUND_DEBUG=1 for a stack trace)";
  note(`stepbound: ${bad ? "" : "unexpected error: "}${oneLine(messageOf(error))}${hint}`);
  // A planner's tables may have several faults, of which the message is the first.
  const { faults } = Object(error) as { faults?: unknown };
  if (bad && Array.isArray(faults)) for (const fault of faults.slice(1)) note(`stepbound: ${oneLine(String(fault))}`);
  if (debugging && error instanceof Error) note((error.cause instanceof Error ? error.cause : error).stack ?? "");
  return bad ? 2 : 1;
}
