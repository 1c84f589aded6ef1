import { Kernel } from "@stepbound/model/internal";
import { expect, test, vi } from "vitest";
import { readNl, writeSol } from "../src/index.js";
import { valuesAt } from "./fixtures.js";

/** Four variables with these lines of bounds, and the row x0 + x1 + x2 + x3 ≤ 9. */
function file(suffixes, bounds = "2 0;2 0;2 0;2 0") {
  const header = "g3 1 1 0; 4 1 0 0 0; 0 0; 0 0; 0 0 0; 0 0 0 1; 0 0 0 0 0; 4 0; 0 0; 0 0 0 0 0";
  return `${header};${suffixes};C0;n0;r;1 9;b;${bounds};J0 4;0 1;1 1;2 1;3 1;`.replaceAll(";", "\n");
}
const inSet = (number) => `S0 4 sosno;0 ${number};1 ${number};2 ${number};3 ${number}`;
/** The order is x2, x0, x3, x1. Pyomo calls the weights integers whatever they are, and AMPL leaves out a 0. */
const WEIGHTS = "S0 3 ref;1 7;2 -1.5;3 0.5";

/** Whether some values of the added binaries make the point feasible. */
function allows(problem, x) {
  const { rows, variables } = problem;
  const count = variables.names.length - x.length;
  return Array.from({ length: 2 ** count }, (_, bits) => Array.from({ length: count }, (_, k) => (bits >> k) & 1)).some(
    (binaries) => {
      const values = valuesAt(problem, ...x, ...binaries);
      return rows.names.every((_, i) => values[i] >= rows.lower[i] && values[i] <= rows.upper[i]);
    },
  );
}

test.each([
  ["bounded by a row", "2 0;2 0;2 0;2 0", 4.5, true],
  ["of either sign", "0 -3 1;0 -3 1;0 -3 1;0 -3 1", -3, true],
  ["without bounds", "3;3;3;3", -1e9, false],
])("sets of members %s allow exactly their own points", (_, bounds, value, isLinear) => {
  const singles = ["0000", "1000", "0100", "0010", "0001"];
  for (const [number, allowed] of [
    [3, singles],
    [-3, [...singles, "1010", "1001", "0101"]],
  ]) {
    const problem = readNl(file(`${inSet(number)};${WEIGHTS}`, bounds));
    const patterns = Array.from({ length: 16 }, (_, bits) => bits.toString(2).padStart(4, "0"));
    const pointOf = (pattern) => [...pattern].map((bit) => bit * value);
    expect(patterns.filter((pattern) => allows(problem, pointOf(pattern)))).toEqual(allowed.toSorted());
    expect(problem.rows.linear.every(Boolean)).toBe(isLinear);
    expect(problem.variables.integer.join("")).toBe(number > 0 ? "00001111" : "0000111");
  }
});

test("what is added has names of its own, starts at the start's window, and stays out of the .sol file", () => {
  const text = file(`${inSet(-1)};${WEIGHTS};x1;1 2`);
  const problem = readNl(text, { columnNames: ["a", "b", "c", "d"], rowNames: ["SOS2 1"] });
  expect(problem.variables.names.slice(4)).toEqual(["c and a", "a and d", "d and b"].map((s) => `SOS2 1 uses ${s}`));
  expect(problem.rows.names.slice(0, 3)).toEqual(["SOS2 1", "SOS2 1'", "SOS2 1 on c from above"]);
  expect(problem.notes).toEqual([expect.stringContaining("model.nl has special ordered sets")]);
  const x = problem.variables.start;
  expect([...x]).toEqual([0, 2, 0, 0, 0, 0, 1]);
  const sol = writeSol(problem.header, { message: "m", status: "optimal", x, rowMarginals: [7, 1, 1, 1, 1, 1] });
  expect(sol.replaceAll("\n", " ")).toBe("m  Options 3 1 1 0 1 1 4 4 7 0 2 0 0 objno 0 0 ");
});

test("a file large enough for WebAssembly keeps its sets", () => {
  const { attempt } = Kernel;
  const spy = vi
    .spyOn(Kernel, "attempt")
    .mockImplementation((binary, _, ...rest) => attempt(binary, Infinity, ...rest));
  const problem = readNl(file(inSet(1)));
  spy.mockRestore();
  expect(allows(problem, [1, 1, 0, 0])).toBe(false);
});

test.each([
  ["a user's own ref", WEIGHTS],
  ["a user's own sos", "S0 1 sos;0 1"],
  ["sosno on a row", "S1 1 sosno;0 1"],
  ["sets too small to forbid anything", "S0 3 sosno;0 1;1 -2;2 -2"],
])("nothing is added for %s", (_, suffixes) => {
  const { variables, rows, notes } = readNl(file(suffixes));
  expect([variables.names.length, rows.names.length, variables.integer, notes]).toEqual([4, 1, undefined, undefined]);
});

test.each([
  [`${inSet(-1)};S0 2 ref;0 1;1 2`, 'model.nl: "x2" and "x3" have the same weight'],
  ["S0 1 sosno;4 1", "model.nl, line 12: there is no variable 4"],
])("%s is refused", (suffixes, message) => {
  expect(() => readNl(file(suffixes))).toThrow(message);
});
