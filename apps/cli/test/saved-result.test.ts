import { join } from "node:path";
import { expect, test } from "vitest";
import { readSavedResult } from "../src/saved-result.js";
import { scratch } from "./scratch.js";

const problem = { name: "tank", variables: { names: ["radius"] } };
const saved = { formatVersion: 1, variables: { radius: { value: 2, marginal: null } }, constraints: {} };
const read = (content) =>
  readSavedResult(join(scratch({ r: typeof content === "string" ? content : JSON.stringify(content) }), "r"), problem);

test("a saved result is read", () => {
  expect(read(saved)).toEqual(saved);
});

test.each([
  ["", "is empty"],
  ['{ "formatVersion": 1, "vari', "not valid JSON"],
  ["null", "no formatVersion"],
  [[saved], "holds a list"],
  [{ ...saved, formatVersion: 2 }, "format version 2"],
  [{ ...saved, constraints: [] }, '"constraints" must be an object'],
  [{ ...saved, variables: { radius: 2 } }, "variables.radius has no value"],
  [{ ...saved, variables: { radius: { value: "2" } } }, "variables.radius.value must be a number"],
  [{ ...saved, variables: { width: { value: 2 } } }, "another model"],
  [{ ...saved, basis: "01x" }, "basis"],
])("%j is refused", (content, message) => {
  expect(() => read(content)).toThrow(message);
});
