import type { Result } from "@stepbound/core";
import { InputError, type Problem } from "@stepbound/model";
import { messageOf } from "./errors.js";
import { readText } from "./files.js";

const FORMAT_VERSION: Result["formatVersion"] = 1;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function checkQuantities(path: string, field: string, quantities: unknown): Record<string, unknown> {
  if (!isRecord(quantities)) throw new InputError(`${path}: "${field}" must be an object`);
  for (const [name, quantity] of Object.entries(quantities)) {
    if (!isRecord(quantity) || !("value" in quantity)) throw new InputError(`${path}: ${field}.${name} has no value`);
    for (const key of ["value", "marginal"]) {
      // JSON writes NaN as null.
      if (typeof (quantity[key] ?? 0) === "number") continue;
      throw new InputError(`${path}: ${field}.${name}.${key} must be a number`);
    }
  }
  return quantities;
}

/** Reads what `solve --json` wrote, as a start for `problem`. */
export function readSavedResult(path: string, problem: Problem): Result {
  const text = readText(path);
  if (text.trim() === "")
    throw new InputError(`${path} is empty; a shell empties the file named after > before the run`);
  let saved: unknown;
  try {
    saved = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${messageOf(error)}`);
  }
  if (Array.isArray(saved)) throw new InputError(`${path} holds a list; --start takes one result of solve --json`);
  if (!isRecord(saved) || saved.formatVersion === undefined) {
    throw new InputError(`${path} is not a result of solve --json: it has no formatVersion`);
  }
  if (saved.formatVersion !== FORMAT_VERSION) {
    const found = typeof saved.formatVersion === "number" ? saved.formatVersion : `"${saved.formatVersion}"`;
    throw new InputError(`${path} has format version ${found}; this stepbound reads version ${FORMAT_VERSION}`);
  }
  const variables = checkQuantities(path, "variables", saved.variables);
  checkQuantities(path, "constraints", saved.constraints);
  if (saved.basis !== undefined && !(typeof saved.basis === "string" && /^[0-3]*$/.test(saved.basis))) {
    throw new InputError(`${path}: "basis" must be a string of the digits 0 to 3`);
  }
  if (!problem.variables.names.some((name) => Object.hasOwn(variables, name))) {
    throw new InputError(`${path} is a result of another model: it has none of the variables of ${problem.name}`);
  }
  return saved as unknown as Result;
}
