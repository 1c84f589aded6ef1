import { expect, test } from "vitest";
import { readNl, writeSol } from "../src/index.js";
import { withObjective } from "./fixtures.js";

const header = { options: [1, 1, 0], variableCount: 2, rowCount: 1 };

test("writes duals, primals, the code and the suffixes", () => {
  const answer = { x: [1.5, 2], rowMarginals: [-0.25], variableMarginals: [3, -4] };
  const text = writeSol(header, { message: "Done\n\nat last", status: "optimal", sense: "maximize", ...answer });
  expect(text.split("\n").join("|")).toBe(
    "Done|at last||Options|3|1|1|0|1|1|2|2|-0.25|1.5|2|objno 0 0|suffix 4 2 3 0 0|rc|0 3|1 -4|" +
      "suffix 4 2 18 0 0|lower_bound_duals|0 0|1 -4|suffix 4 2 18 0 0|upper_bound_duals|0 3|1 0|",
  );
});

test.each([
  ["infeasible", false, 200],
  ["unbounded", true, 300],
  ["aborted", true, 401],
  ["time-limit", false, 472],
  ["iteration-limit", true, 403],
  ["failed", false, 500],
])("%s, feasible: %s, has code %d", (status, feasible, code) => {
  expect(writeSol(header, { message: "m", status, feasible })).toBe(
    `m\n\nOptions\n3\n1\n1\n0\n1\n0\n2\n0\nobjno 0 ${code}\n`,
  );
});

test("only a feasible point at the time limit gets the words that JuMP looks for", () => {
  const messageOf = (answer) => writeSol(header, { message: "m", ...answer }).split("\n\n")[0];
  expect(messageOf({ status: "time-limit", feasible: true })).toBe("m\ntime limit, feasible solution");
  expect(messageOf({ status: "time-limit", feasible: false })).toBe("m");
  expect(messageOf({ status: "aborted", feasible: true })).toBe("m");
  const message = "Options conflict:\nTime limit, feasible solution";
  expect(messageOf({ status: "infeasible", message })).toBe("options conflict:\nTime limit; feasible solution");
});

test("repeats AMPL's bound tolerance", () => {
  const problem = readNl(withObjective("v0").replace("g3 1 1 0", "g3 1 3 0 1e-5"));
  const text = writeSol(problem.header, { message: "m", status: "optimal", x: [7, 8] });
  expect(text).toBe("m\n\nOptions\n5\n1\n3\n0\n0\n0\n2\n2\n0.00001\n7\n8\nobjno 0 0\n");
});

test.each([
  [{ status: "ok" }, /status must be one of optimal/],
  [{ status: "optimal", x: [1] }, /x has 1 values where the .nl file needs 2/],
])("refuses %o", (answer, message) => {
  expect(() => writeSol(header, { message: "m", ...answer })).toThrow(message);
});
