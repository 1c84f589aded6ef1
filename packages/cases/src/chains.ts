import type { Problem } from "@stepbound/model";
import type { Case, Settings } from "./case.js";

/** A longer chain saves little more: only its first case starts from afar. */
const LONGEST_CHAIN = 16;
/** A chain runs on one worker, so a study is left at least this many to share out, all in memory at once. */
const FEWEST_CHAINS = 64;

/** How many cases a chain may have. It must not depend on the executor, or the results would. */
export function chainLength(caseCount: number, casesInMemory: number): number {
  return Math.max(1, Math.min(LONGEST_CHAIN, Math.floor(Math.min(caseCount, casesInMemory) / FEWEST_CHAINS)));
}

function baseValue({ parameters = {}, variables, rows }: Problem, setting: string): number {
  if (Object.hasOwn(parameters, setting)) return parameters[setting];
  const dot = setting.lastIndexOf(".");
  const side = setting.slice(dot + 1) === "upper" ? "upper" : "lower";
  const [j, i] = [variables, rows].map(({ names }) => names.indexOf(setting.slice(0, dot)));
  return j >= 0 ? variables[side][j] : rows[side][i];
}

/** Between 0 and 1, whatever the units. */
const relativeGap = (a: number, b: number): number =>
  a === b ? 0 : Math.abs(a - b) / (Math.abs(a) + Math.abs(b)) || 1;

/** Splits the cases into runs of at most `length`, in which each is nearer to the one before it than to the base. */
export function* chains(base: Problem, cases: Iterable<Case>, length: number): Generator<Case[]> {
  const valueIn = (set: Settings, name: string): number =>
    Object.hasOwn(set, name) ? set[name] : baseValue(base, name);
  const distance = (a: Settings, b: Settings): number =>
    Object.keys({ ...a, ...b }).reduce((total, name) => total + relativeGap(valueIn(a, name), valueIn(b, name)), 0);

  let chain: Case[] = [];
  for (const each of cases) {
    const last = chain.at(-1);
    if (last && (chain.length === length || distance(each.set, last.set) >= distance(each.set, {}))) {
      yield chain;
      chain = [];
    }
    chain.push(each);
  }
  if (chain.length > 0) yield chain;
}
