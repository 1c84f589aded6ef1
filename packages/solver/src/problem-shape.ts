import { InputError, type Problem, type Quantities } from "@stepbound/model";

const fault = (text: string): InputError => new InputError(`not a valid problem: ${text}`);

function checkArray(path: string, array: unknown, type: { readonly name: string }, length: number): void {
  // By tag, since `instanceof` fails on arrays from another realm.
  const tag = ArrayBuffer.isView(array) ? (array as Uint8Array)[Symbol.toStringTag] : undefined;
  if (tag !== type.name || (array as Uint8Array).length !== length) {
    throw fault(`${path} must be a ${type.name} of length ${length}`);
  }
}

function checkQuantities(path: string, quantities: Quantities): number {
  const names = quantities?.names;
  if (!Array.isArray(names) || names.some((name) => typeof name !== "string")) {
    throw fault(`${path}.names must be an array of strings`);
  }
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw fault(`duplicate name ${JSON.stringify(name)} in ${path}.names`);
    seen.add(name);
  }
  checkArray(`${path}.lower`, quantities.lower, Float64Array, names.length);
  checkArray(`${path}.upper`, quantities.upper, Float64Array, names.length);
  checkArray(`${path}.linear`, quantities.linear, Uint8Array, names.length);
  return names.length;
}

/** Checks a problem written by hand, in which a slip would otherwise show as a wrong answer or an error deep inside. */
export function checkShape(problem: Problem): void {
  const { name, sense, variables, rows, sparsity } = problem;
  if (typeof name !== "string") throw fault("name must be a string");
  if (sense !== "minimize" && sense !== "maximize") throw fault('sense must be "minimize" or "maximize"');
  const size = checkQuantities("variables", variables);
  const rowCount = checkQuantities("rows", rows);
  checkArray("variables.start", variables.start, Float64Array, size);
  if (variables.integer) checkArray("variables.integer", variables.integer, Uint8Array, size);
  checkArray("sparsity.starts", sparsity?.starts, Int32Array, rowCount + 1);
  const { starts, columns } = sparsity;
  if (starts[0] !== 0 || starts.some((start, i) => i > 0 && start < starts[i - 1])) {
    throw fault("sparsity.starts must begin at 0 and never fall");
  }
  checkArray("sparsity.columns", columns, Int32Array, starts[rowCount]);
  for (let i = 0; i < rowCount; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (columns[k] < size && columns[k] > (k > starts[i] ? columns[k - 1] : -1)) continue;
      throw fault(`the columns of row ${JSON.stringify(rows.names[i])} must ascend, from 0 to at most ${size - 1}`);
    }
  }
}
