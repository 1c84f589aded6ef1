import { InputError, type Problem, type Sparsity } from "@stepbound/model";
import { after, algebraOf, describe, oncePerPoint, quote } from "@stepbound/model/internal";
import { densePattern, patternWithObjective } from "./differences/columns.js";
import { Differencer, type Mapping } from "./differences/differencer.js";
import { valuesOf } from "./differences/whole-problem.js";
import { DEFAULT_CONCURRENCY, differentiate } from "./differentiate.js";

export interface WrongDerivative {
  /** `missing` is a slope that the problem's sparsity leaves out. `second` is an entry of the Hessian. */
  readonly kind: "wrong" | "missing" | "second";
  /** Absent for the objective. */
  readonly constraint?: string;
  readonly variable: string;
  readonly secondVariable?: string;
  readonly given: number;
  readonly estimate: number;
  /** One line that says all of this. */
  readonly message: string;
}

export interface DerivativeCheck {
  /** How many entries were compared. Those of fixed variables, or where the model is undefined, cannot be. */
  readonly checked: number;
  readonly wrong: readonly WrongDerivative[];
}

export interface DerivativeCheckOptions {
  /** The start unless given. It is moved inside the bounds. */
  readonly at?: ArrayLike<number>;
  /** The relative error allowed, beyond that of the differences. The default is 1e-5. */
  readonly tolerance?: number;
  readonly concurrency?: number;
}

type Settings = Required<Omit<DerivativeCheckOptions, "at">>;

/** Well above the error of central differences, and below that of a constant typed with too few digits. */
const DEFAULT_TOLERANCE = 1e-5;
/** Up to this many entries, those outside the declared sparsity are looked at too. */
const MAX_DENSE_ENTRIES = 2_000_000;
/** Derivatives that come from expressions are checked for an even sample of this many variables. */
const SAMPLE = 300;
/** A second estimate, with steps this much longer, shows how far the first can be trusted. */
const STRETCH = 4;
/** How many roundings of its largest term a function's value may be off by. */
const ROUNDINGS = 100;
/** Each row's second derivatives take a pass of their own, so a hand-written Hessian is checked up to this much work. */
const MAX_HESSIAN_WORK = 20_000_000;

interface Comparison {
  checked: number;
  readonly misses: { row: number; column: number; given: number | undefined; estimate: number }[];
}

/** Compares slopes that are `given` in the order of `declared` with central differences of the mapping. */
async function compare(
  mapping: Mapping,
  x: Float64Array,
  declared: Sparsity,
  given: Float64Array,
  { tolerance, concurrency }: Settings,
): Promise<Comparison> {
  const { pattern, lower, upper } = mapping;
  const values = (await mapping.valuesAt(x)).slice();
  const differencer = new Differencer(mapping, { scheme: "central", concurrency });
  const estimates = await differencer.estimate(x);
  const coarse = await new Differencer(mapping, { scheme: "central", concurrency, stretch: STRETCH }).estimate(x);
  const oneSided = await new Differencer(mapping, { scheme: "forward", concurrency, stretch: STRETCH ** 2 }).estimate(
    x,
  );
  const comparison: Comparison = { checked: 0, misses: [] };
  for (let row = 0; row < values.length; row++) {
    const slopes = new Map<number, number>();
    let size = Math.abs(values[row]);
    for (let entry = declared.starts[row]; entry < declared.starts[row + 1]; entry++) {
      slopes.set(declared.columns[entry], given[entry]);
      if (Number.isFinite(given[entry])) size += Math.abs(given[entry] * x[declared.columns[entry]]);
    }
    for (let entry = pattern.starts[row]; entry < pattern.starts[row + 1]; entry++) {
      const column = pattern.columns[entry];
      const estimate = estimates[entry];
      const step = Math.min(differencer.stepAt(column, x[column]), (upper[column] - lower[column]) / 4);
      // At a kink, central differences agree with each other, but not with a one-sided one.
      const spread = STRETCH * Math.abs(estimate - coarse[entry]) + 2 * Math.abs(estimate - oneSided[entry]);
      const doubt = spread + (ROUNDINGS * Number.EPSILON * size) / step;
      const mayBeInfinite = !Number.isFinite(slopes.get(column) ?? 0) && doubt >= Math.abs(estimate);
      if (!Number.isFinite(doubt) || mayBeInfinite) continue;
      if (slopes.has(column)) comparison.checked++;
      if (Math.abs((slopes.get(column) ?? 0) - estimate) <= tolerance * Math.abs(estimate) + doubt) continue;
      comparison.misses.push({ row, column, given: slopes.get(column), estimate });
    }
  }
  return comparison;
}

const show = (value: number): number => Number(value.toPrecision(7));
const label = (name: string | undefined): string => (name === undefined ? "objective" : quote(name));

/** The rows' slopes and then the objective's, for every variable. */
function slopesOf(problem: Problem, concurrency: number): (x: Float64Array) => Float64Array | Promise<Float64Array> {
  const { derivatives } = differentiate(problem, { concurrency });
  const entryCount = problem.sparsity.columns.length;
  return (x) => {
    const slopes = new Float64Array(entryCount + x.length);
    return after(derivatives(x, slopes.subarray(entryCount), slopes.subarray(0, entryCount)), () => slopes);
  };
}

async function checkFirst(problem: Problem, x: Float64Array, settings: Settings): Promise<DerivativeCheck> {
  const { variables, rows } = problem;
  const algebra = algebraOf(problem);
  const declared = patternWithObjective({ ...problem, objectiveColumns: undefined });
  let pattern = algebra ? patternWithObjective(problem) : declared;
  if (!algebra && (rows.names.length + 1) * x.length <= MAX_DENSE_ENTRIES)
    pattern = densePattern(rows.names.length + 1, x.length);
  const stride = algebra?.simulations.length === 0 ? Math.ceil(x.length / SAMPLE) : 1;
  const sampled = (bounds: Float64Array) => bounds.map((bound, j) => (j % stride === 0 ? bound : x[j]));
  const mapping = {
    pattern,
    lower: sampled(variables.lower),
    upper: sampled(variables.upper),
    start: x,
    valuesAt: valuesOf(problem),
  };
  const { checked, misses } = await compare(
    mapping,
    x,
    declared,
    await slopesOf(problem, settings.concurrency)(x),
    settings,
  );
  const wrong = misses.map(({ row, column, given, estimate }): WrongDerivative => {
    const variable = variables.names[column];
    const entry = `d(${label(rows.names[row])})/d(${label(variable)})`;
    const fault = given === undefined ? "is missing from the sparsity" : `is given as ${show(given)}`;
    const message = `${entry} ${fault}, but differences give ${show(estimate)}`;
    return {
      kind: given === undefined ? "missing" : "wrong",
      constraint: rows.names[row],
      variable,
      given: given ?? 0,
      estimate,
      message,
    };
  });
  return { checked, wrong };
}

async function checkSecond(problem: Problem, x: Float64Array, settings: Settings): Promise<DerivativeCheck> {
  const { variables, rows, hessian } = problem;
  const rowCount = rows.names.length;
  const wrong: WrongDerivative[] = [];
  let checked = 0;
  if (!hessian || (rowCount + 1) * x.length ** 2 > MAX_HESSIAN_WORK) return { checked, wrong };
  const { starts, columns } = patternWithObjective({ ...problem, objectiveColumns: undefined });
  const slopesAt = oncePerPoint(columns.length + x.length, slopesOf(problem, settings.concurrency));
  const pattern = densePattern(x.length, x.length);
  for (let f = 0; f <= rowCount; f++) {
    const valuesAt = (point: Float64Array) =>
      after(slopesAt(point), (slopes) => {
        const gradient = new Float64Array(x.length);
        for (let entry = starts[f]; entry < starts[f + 1]; entry++) gradient[columns[entry]] = slopes[entry];
        return gradient;
      });
    const given = new Float64Array(hessian.sparsity.columns.length);
    hessian.evaluate(x, f === rowCount ? 1 : 0, new Float64Array(rowCount).fill(1, f, f + 1), given);
    const mapping = { pattern, lower: variables.lower, upper: variables.upper, start: x, valuesAt };
    const comparison = await compare(mapping, x, hessian.sparsity, given, settings);
    checked += comparison.checked;
    for (const { row, column, given = 0, estimate } of comparison.misses) {
      if (column > row) continue;
      const [variable, secondVariable] = [variables.names[row], variables.names[column]];
      const entry = `d²(${label(rows.names[f])})/d(${label(variable)})d(${label(secondVariable)})`;
      const message = `${entry} is given as ${show(given)}, but differences give ${show(estimate)}`;
      wrong.push({ kind: "second", constraint: rows.names[f], variable, secondVariable, given, estimate, message });
    }
  }
  return { checked, wrong };
}

/** Compares a problem's derivatives with finite differences at one point, and names each entry that disagrees. */
export async function checkDerivatives(
  problem: Problem,
  options: DerivativeCheckOptions = {},
): Promise<DerivativeCheck> {
  const algebra = algebraOf(problem);
  const { lower, upper, start } = problem.variables;
  const { at = start, tolerance = DEFAULT_TOLERANCE, concurrency = DEFAULT_CONCURRENCY } = options;
  if (at?.length !== start.length || !Array.from(at).every(Number.isFinite))
    throw new InputError(`at must list a finite number for each of the ${start.length} variables`);
  if (!Number.isFinite(tolerance) || tolerance < 0)
    throw new InputError(`tolerance must be a number from 0 up, not ${describe(tolerance)}`);
  const settings = { tolerance, concurrency };
  const x = start.map((_, j) => Math.min(upper[j], Math.max(lower[j], at[j])));
  const first = await checkFirst(problem, x, settings);
  // Second derivatives are compared with differences of the first, which must be right for that to mean anything.
  if (first.wrong.length > 0 || algebra) return first;
  const second = await checkSecond(problem, x, settings);
  return { checked: first.checked + second.checked, wrong: second.wrong };
}
