import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { differentiate } from "@stepbound/gradients";
import type { Problem } from "@stepbound/solver";

/** The largest relative violation of a point that counts as feasible. Loose enough for any solver's defaults. */
const FEASIBLE = 1e-5;

/** Two objectives this close, relative to their size or to 1, are the same optimum. */
const SAME_OBJECTIVE = 1e-4;

export interface Answer {
  /** The solver claimed an optimum, and its point is feasible when evaluated afresh. */
  readonly solved: boolean;
  readonly claimed: boolean;
  readonly objective: number;
}

export const gapBetween = (a: number, b: number): number => Math.abs(a - b) / Math.max(1, Math.abs(b));

export const agree = (a: Answer, b: Answer): boolean =>
  a.solved && b.solved && gapBetween(a.objective, b.objective) <= SAME_OBJECTIVE;

/** Takes no solver's word for its objective or its feasibility. A row's violation counts against its largest term. */
export async function judge(problem: Problem, x: Float64Array, claimed: boolean): Promise<Answer> {
  const { variables, rows, sparsity } = problem;
  const values = new Float64Array(rows.names.length);
  const jacobian = new Float64Array(sparsity.columns.length);
  const objective = await problem.evaluate(x, values);
  await differentiate(problem).derivatives(x, new Float64Array(x.length), jacobian);
  const rowHolds = (value: number, i: number): boolean => {
    let size = Math.max(1, Math.abs(value));
    for (let k = sparsity.starts[i]; k < sparsity.starts[i + 1]; k++) {
      const term = Math.abs(jacobian[k] * x[sparsity.columns[k]]);
      if (Number.isFinite(term)) size = Math.max(size, term);
    }
    return Math.max(rows.lower[i] - value, value - rows.upper[i]) <= FEASIBLE * size;
  };
  const boundHolds = (value: number, j: number): boolean =>
    Math.max(variables.lower[j] - value, value - variables.upper[j]) <= FEASIBLE * Math.max(1, Math.abs(value)) &&
    (!variables.integer?.[j] || Math.abs(value - Math.round(value)) <= FEASIBLE);
  return { claimed, objective, solved: claimed && values.every(rowHolds) && x.every(boundHolds) };
}

/** Judges a text .sol file, which ends with the variables and a code. Codes under 100 claim an optimum. */
export async function judgeSol(problem: Problem, path: string): Promise<Answer> {
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n") : [];
  const end = lines.findIndex((line) => /^objno \d+ \d\d?\s*$/.test(line));
  if (end < 0) return { claimed: false, solved: false, objective: Number.NaN };
  return judge(problem, Float64Array.from(lines.slice(end - problem.variables.names.length, end), Number), true);
}

/** The .nl files among `paths`, or directly inside them. */
export function nlFiles(paths: readonly string[], only: RegExp): string[] {
  return paths
    .flatMap((path) => (statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path]))
    .filter((path) => path.endsWith(".nl") && only.test(basename(path)));
}
