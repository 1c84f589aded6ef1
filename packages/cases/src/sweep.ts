import { InputError, type Problem } from "@stepbound/model";
import { type Case, type CaseInput, toCases } from "./case.js";
import { settingFinder } from "./setting-names.js";

/** `count` evenly spaced values of one setting, both ends included. */
export interface Axis {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** Cases that are made as they are asked for, so that a grid takes no memory. */
export interface Sweep extends Iterable<Case> {
  readonly length: number;
  /** The swept settings, as the model spells them. */
  readonly names: readonly string[];
}

/** The rows of a spreadsheet, near enough. More is a slip of the finger. */
const MOST_CASES = 1_000_000;
/** Values keep this many digits of the step, so that a grid of tenths holds 0.3 and not 0.30000000000000004. */
const DIGITS_OF_STEP = 10;

function valueAt({ from, to, count }: Axis, k: number): number {
  if (k === 0) return from;
  if (k === count - 1) return to;
  const step = to / (count - 1) - from / (count - 1);
  const value = from + k * step;
  const digits = DIGITS_OF_STEP + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(Math.abs(step)));
  return digits >= 1 ? Number(value.toPrecision(Math.min(digits, 15))) : 0;
}

function check({ name, from, to, count }: Axis): void {
  const fail = (why: string): never => {
    throw new InputError(`sweep of ${name}: ${why}`);
  };
  if (!Number.isFinite(from) || !Number.isFinite(to)) fail("both ends must be finite numbers");
  if (!Number.isInteger(count) || count < 1) fail(`the count must be a whole number, at least 1, not ${count}`);
  if (count === 1 && from !== to) fail("both ends are included, so the count must be at least 2");
  if (count > 1 && from === to) fail(`both ends are ${from}, so the count must be 1`);
}

/** Every combination of the axes' values, the last axis moving fastest, laid over each of `around` in turn. */
export function sweep(
  problem: Problem,
  axes: readonly Axis[],
  around: readonly CaseInput[] = [{ name: "", set: {} }],
): Sweep {
  const origins = [...toCases(around)];
  const find = settingFinder(problem);
  const names = axes.map(({ name }) => find(name, `sweep of ${name}`));
  axes.forEach(check);
  names.forEach((name, k) => {
    if (names.indexOf(name) < k) throw new InputError(`${name} is swept twice`);
    const clash = origins.find(({ set }) => Object.hasOwn(set, name));
    if (clash) throw new InputError(`${name} is swept, and also set by the case "${clash.name}"`);
  });
  const length = axes.reduce((product, { count }) => product * count, around.length);
  if (length > MOST_CASES) {
    throw new InputError(
      `the sweep makes ${length.toLocaleString("en")} cases; the limit is ${MOST_CASES.toLocaleString("en")}`,
    );
  }

  function* grid(partial: Case, depth: number): Generator<Case> {
    if (depth === axes.length) return yield partial;
    for (let k = 0; k < axes[depth].count; k++) {
      const value = valueAt(axes[depth], k);
      const name = `${partial.name} ${names[depth]}=${value}`.trimStart();
      yield* grid({ ...partial, name, set: { ...partial.set, [names[depth]]: value } }, depth + 1);
    }
  }
  return {
    length,
    names,
    *[Symbol.iterator]() {
      for (const each of origins) yield* grid(each, 0);
    },
  };
}
