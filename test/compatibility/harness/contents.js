// What the library finds in a stored file, as plain data.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { alkylation } from "@stepbound/alkylation";
import { compileBlend, readBlend } from "@stepbound/blending";
import { tableCases } from "@stepbound/cases";
import { toWarmStart } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { fromData } from "@stepbound/model";
import { readNl } from "@stepbound/nl";
import { readSheets } from "@stepbound/tables";
import { readJson } from "./releases.js";

/** JSON has neither infinities nor typed arrays. */
export const plain = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, part) => {
      if (ArrayBuffer.isView(part)) return Array.from(part);
      return typeof part === "number" && !Number.isFinite(part) ? String(part) : part;
    }),
  );

function sheetsIn(path) {
  const names = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];
  return readSheets(...names.map((name) => ({ name, bytes: readFileSync(name) })));
}

async function numbersOf(problem) {
  const { sense, variables, rows, parameters, cases, objectiveUnit } = problem;
  const [values, gradient] = [rows, variables].map(({ names }) => new Float64Array(names.length));
  const objective = await problem.evaluate(variables.start, values);
  await differentiate(problem).derivatives(
    variables.start,
    gradient,
    new Float64Array(problem.sparsity.columns.length),
  );
  const declared = ({ linear: _, ...rest }) => rest;
  return {
    sense,
    objectiveUnit,
    variables: declared(variables),
    rows: declared(rows),
    parameters,
    cases,
    objective,
    values,
    gradient,
  };
}

/** The names and numbers by which settings and saved results know a blend. */
export const namesOf = ({ parameters, variables, rows }) => ({
  parameters,
  variables: variables.names,
  rows: rows.names,
});

export const BLEND = /^(workbooks\/.*|fuel|gasoline)$/;

const READERS = [
  [BLEND, async (path) => namesOf(compileBlend(readBlend(await sheetsIn(path)).blend).problem)],
  [/^cases\//, async (path) => tableCases(alkylation().compile(), (await sheetsIn(path))[0])],
  [/-data\.json$/, (path) => numbersOf(fromData(readJson(path)))],
  [/\.nl$/, (path) => numbersOf(readNl(readFileSync(path)))],
  [/^plant-result\.json$/, (path) => toWarmStart(alkylation().compile(), readJson(path))],
  [
    /^study\./,
    async (path) => {
      const { columns, rows } = (await sheetsIn(path))[0].table({ required: ["case"] });
      return rows.map((row) => Object.fromEntries(columns.map(({ key, name }) => [name, row.text(key)])));
    },
  ],
];

/** Undefined for a file that only the command opens. */
export async function contentsOf(stored, name) {
  const [, read] = READERS.find(([pattern]) => pattern.test(name)) ?? [];
  return read && plain(await read(join(stored, name)));
}
