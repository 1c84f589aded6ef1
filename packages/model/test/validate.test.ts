import { expect, test } from "vitest";
import { adjust, InputError, validateProblem } from "../src/index.js";

const written = () => ({
  name: "disc",
  sense: "minimize",
  variables: {
    names: ["x", "y"],
    lower: Float64Array.of(0, 0),
    upper: Float64Array.of(1, 1),
    start: Float64Array.of(0, 0),
    linear: new Uint8Array(2),
  },
  rows: { names: ["r"], lower: Float64Array.of(-Infinity), upper: Float64Array.of(1), linear: new Uint8Array(1) },
  sparsity: { starts: Int32Array.of(0, 2), columns: Int32Array.of(0, 1) },
  evaluate() {
    return this.variables.names.length;
  },
});

test("a hand-written problem passes, and its bounds can be adjusted", () => {
  const adjusted = adjust(written(), { "y.upper": 5, "r.lower": 0 });
  validateProblem(adjusted);
  const { evaluate } = adjusted;
  expect([adjusted.variables.upper[1], adjusted.rows.lower[0], evaluate()]).toEqual([5, 0, 2]);
});

test.each([
  ["evaluate", undefined, /evaluate must be a function/],
  ["sense", "min", /sense must be "minimize" or "maximize"/],
  ["rows", undefined, /rows must be an object/],
  ["variables.lower", [0, 0], /variables.lower must be a Float64Array, not an array/],
  ["variables.upper", Float64Array.of(1), /variables.upper has 1 entries where it needs 2/],
  ["variables.upper", Float64Array.of(1, -1), /variable "y": its lower bound 0 is above/],
  ["variables.start", Float64Array.of(Number.NaN, 0), /variable "x": its start cannot be NaN/],
  ["variables.names", ["x", "x"], /duplicate name "x"/],
  ["rows.upper", Float64Array.of(Number.NaN), /constraint "r": its upper bound cannot be NaN/],
  ["sparsity.starts", Int32Array.of(0, 3), /sparsity.starts must rise/],
  ["sparsity.columns", Int32Array.of(1, 0), /must ascend.* row "r"/],
  ["sparsity.columns", Int32Array.of(0, 2), /column 2 for row "r"/],
  [
    "hessian",
    { evaluate() {}, sparsity: { starts: Int32Array.of(0, 1, 1), columns: Int32Array.of(1) } },
    /column 1 for row "x"/,
  ],
])("names a bad %s", (path, value, message) => {
  const problem = written();
  const [outer, inner] = path.split(".");
  problem[outer] = inner ? { ...problem[outer], [inner]: value } : value;
  expect(() => validateProblem(problem)).toThrow(InputError);
  expect(() => validateProblem(problem)).toThrow(message);
});
