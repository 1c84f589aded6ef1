import { InputError, type Problem, type Quantities } from "@stepbound/model";
import { type Algebra, algebraOf, printable, quote, varies } from "@stepbound/model/internal";
import { ExpressionWriter } from "./expression-writer.js";

/** The text of a model's three files. The format puts nonlinear variables and rows first, so their order changes. */
export interface NlFiles {
  readonly nl: string;
  /** The .row file. */
  readonly rowNames: string;
  /** The .col file. */
  readonly columnNames: string;
}

/** A row or the objective, split as the format wants it. */
interface Split {
  /** Every variable that it depends on, with its coefficient in the linear part. */
  readonly coefficients: Map<number, number>;
  readonly curved: [node: number, weight: number][];
  readonly constant: number;
}

function split({ tape, structure, evaluator: { values } }: Algebra, f: number): Split {
  const { starts, columns } = structure.dependence;
  const coefficients = new Map(Array.from(columns.subarray(starts[f], starts[f + 1]), (j) => [j, 0]));
  const curved: Split["curved"] = [];
  let constant = 0;
  for (let term = tape.termStarts[f]; term < tape.termStarts[f + 1]; term++) {
    const node = tape.termNodes[term];
    const weight = values[tape.termWeights[term]];
    if (node < tape.variableCount) coefficients.set(node, (coefficients.get(node) ?? 0) + weight);
    else if (varies(tape, node)) curved.push([node, weight]);
    else constant += weight * values[node];
  }
  return { coefficients, curved, constant };
}

function boundLine({ lower, upper }: Quantities, k: number, shift = 0): string {
  const [low, high] = [lower[k] - shift, upper[k] - shift];
  if (low === high) return `4 ${low}`;
  if (low === -Infinity) return high === Infinity ? "3" : `1 ${high}`;
  return high === Infinity ? `2 ${low}` : `0 ${low} ${high}`;
}

const indexesBy = (count: number, rank: (k: number) => number): number[] =>
  Array.from({ length: count }, (_, k) => k).sort((a, b) => rank(a) - rank(b));

/** Writes a compiled problem as a text .nl file, at its parameters' values. A row's constant moves into its bounds. */
export function writeNl(problem: Problem): NlFiles {
  const algebra = algebraOf(problem);
  if (!algebra || algebra.simulations.length > 0) {
    throw new InputError(`${quote(problem.name)} holds JavaScript functions, which an .nl file cannot`);
  }
  const { variables, rows } = problem;
  const { left, right, firstVarying } = algebra.tape;
  const [variableCount, rowCount] = [variables.names.length, rows.names.length];
  const parts = rows.names.map((_, row) => split(algebra, row));
  const objective = split(algebra, rowCount);

  const inExpressions = new Uint8Array(left.length);
  for (let node = firstVarying; node < left.length; node++) inExpressions[left[node]] = inExpressions[right[node]] = 1;
  // The blocks: nonlinear, nonlinear and integer, linear, linear and integer.
  const blockOf = (j: number) => (inExpressions[j] ? 0 : 2) + (variables.integer?.[j] ? 1 : 0);
  const columnOrder = indexesBy(variableCount, blockOf);
  const rowOrder = indexesBy(rowCount, (row) => (parts[row].curved.length > 0 ? 0 : 1));
  const blocks = [0, 0, 0, 0];
  const positions = new Int32Array(variableCount);
  columnOrder.forEach((j, position) => {
    positions[j] = position;
    blocks[blockOf(j)]++;
  });
  const columnSizes = new Int32Array(variableCount);
  for (const j of problem.sparsity.columns) columnSizes[positions[j]]++;

  const writer = new ExpressionWriter(algebra, positions);
  const countRows = (test: (row: number) => boolean) => rowOrder.filter(test).length;
  const equalities = countRows((row) => rows.lower[row] === rows.upper[row]);
  const ranges = countRows((row) => Number.isFinite(rows.upper[row] - rows.lower[row])) - equalities;
  const nonlinearCount = blocks[0] + blocks[1];
  const lines = [
    "g3 1 1 0",
    ` ${variableCount} ${rowCount} 1 ${ranges} ${equalities}`,
    ` ${countRows((row) => parts[row].curved.length > 0)} ${objective.curved.length > 0 ? 1 : 0}`,
    " 0 0",
    ` ${nonlinearCount} ${nonlinearCount} ${nonlinearCount}`,
    " 0 0 0 1",
    ` 0 ${blocks[3]} ${blocks[1]} 0 0`,
    ` ${problem.sparsity.columns.length} ${objective.coefficients.size}`,
    " 0 0",
    ` ${writer.shared.size} 0 0 0 0`,
  ];
  for (const [node, number] of writer.shared) writer.write([`V${number} 0 0`, ...writer.open(node)], lines);
  for (const [position, row] of rowOrder.entries())
    writer.write([`C${position}`, ...writer.weightedSum(parts[row].curved, 0)], lines);
  const sense = problem.sense === "maximize" ? 1 : 0;
  writer.write([`O0 ${sense}`, ...writer.weightedSum(objective.curved, objective.constant)], lines);

  lines.push(`x${variableCount}`);
  for (const j of columnOrder) lines.push(`${positions[j]} ${variables.start[j]}`);
  if (rowCount > 0) lines.push("r");
  for (const row of rowOrder) lines.push(boundLine(rows, row, parts[row].constant));
  lines.push("b");
  for (const j of columnOrder) lines.push(boundLine(variables, j));
  lines.push(`k${Math.max(0, variableCount - 1)}`);
  for (let position = 0, total = 0; position + 1 < variableCount; position++) {
    total += columnSizes[position];
    lines.push(String(total));
  }
  const writeCoefficients = (segment: string, { coefficients }: Split): void => {
    if (coefficients.size > 0) lines.push(`${segment} ${coefficients.size}`);
    for (const [j, value] of [...coefficients].sort(([a], [b]) => positions[a] - positions[b]))
      lines.push(`${positions[j]} ${value}`);
  };
  for (const [position, row] of rowOrder.entries()) writeCoefficients(`J${position}`, parts[row]);
  writeCoefficients("G0", objective);

  const nameLines = (names: readonly string[], order: readonly number[]) =>
    order.map((k) => `${printable(names[k])}\n`).join("");
  return {
    nl: `${lines.join("\n")}\n`,
    rowNames: `${nameLines(rows.names, rowOrder)}objective\n`,
    columnNames: nameLines(variables.names, columnOrder),
  };
}
