import assert from "node:assert/strict";
import { type NlFiles, type NlProblem, readNl, writeNl, writeSol } from "@stepbound/nl";
import { solve } from "@stepbound/solver";
import { field, near } from "./shared.js";

const { nl, rowNames, columnNames }: NlFiles = writeNl(field().compile());
const problem: NlProblem = readNl(nl, { name: "again", rowNames, columnNames });
assert.deepEqual([problem.name, problem.header.rowCount, problem.header.variableCount], ["again", 1, 2]);
near((await solve(problem)).constraints.perimeter.marginal, 2);
assert.deepEqual(readNl(new TextEncoder().encode(nl)).variables.names, ["x0", "x1"]);
assert.throws(() => readNl("g3"), { name: "InputError" });

const answer = { x: [4, 6], rowMarginals: [2], variableMarginals: [2, 0], sense: "maximize", feasible: true } as const;
assert.match(
  writeSol(problem.header, { ...answer, status: "optimal", message: "Done" }),
  /^Done[\s\S]*\n2\n4\n6\nobjno 0 0\n/,
);
assert.match(writeSol(problem.header, { ...answer, status: "time-limit", message: "Late" }), /objno 0 402\n/);
