import { readFileSync } from "node:fs";
import { differentiate } from "@stepbound/gradients";
import { readNl } from "@stepbound/nl";

const began = performance.now();
const problem = readNl(readFileSync(process.argv[2]));
const read = performance.now();
const { variables, rows, sparsity } = problem;
const x = variables.start.map((value, j) => Math.min(Math.max(value, variables.lower[j]), variables.upper[j]));
const jacobian = new Float64Array(sparsity.columns.length);
await problem.evaluate(x, new Float64Array(rows.names.length));
await differentiate(problem).derivatives(x, new Float64Array(x.length), jacobian);
const seconds = { reading: (read - began) / 1000, jacobian: (performance.now() - read) / 1000 };
console.log(
  JSON.stringify({ ...seconds, variables: x.length, entries: jacobian.length, isFilled: jacobian.some(Boolean) }),
);
