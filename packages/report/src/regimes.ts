import type { CaseDigest, Regime } from "./case-digest.js";
import type { CasesChart, RegimeMap } from "./chart.js";
import { formatNumber, listed } from "./format.js";

/** A change in a large model can move hundreds of limits. This many are named. */
const MOST_NAMED = 12;

/** Colours stop being distinct beyond this many. Rarer regimes share one. */
const MOST_COLOURS = 9;

function missingFrom(other: Regime, { limits }: Regime): string {
  const known = new Set(other.limits);
  const missing = limits.filter((limit) => !known.has(limit));
  return listed(missing.slice(0, MOST_NAMED), missing.length);
}

/** What differs from one regime to another, in words. */
export function difference(from: Regime, to: Regime): string {
  if (from === to) return "";
  if (from.status !== to.status || to.status !== "optimal") return `From ${from.status} to ${to.status}`;
  const [gained, lost] = [missingFrom(from, to), missingFrom(to, from)];
  return [gained && `Starts to bind: ${gained}`, lost && `Stops binding: ${lost}`].filter(Boolean).join(". ");
}

/** The swept settings that do vary, the one with the most values first. */
export function sweepAxes(cases: readonly CaseDigest[], swept: readonly string[]): string[] {
  return swept
    .filter((name) => cases.every(({ set }) => Object.hasOwn(set, name)))
    .map((name) => ({ name, count: new Set(cases.map(({ set }) => set[name])).size }))
    .filter(({ count }) => count > 1)
    .sort((a, b) => b.count - a.count)
    .map(({ name }) => name);
}

/** Groups the cases that differ only along `axis`, and orders each group along it. */
export function sweepLines(cases: readonly CaseDigest[], axis: string): CasesChart["lines"] {
  const lines = new Map<string, { name: string; cases: number[] }>();
  cases.forEach(({ set }, k) => {
    const others = Object.entries(set).filter(([name]) => name !== axis);
    const key = JSON.stringify(others.toSorted());
    const line = lines.get(key) ?? {
      name: others.map(([name, value]) => `${name} = ${formatNumber(value)}`).join(", "),
      cases: [],
    };
    lines.set(key, line);
    line.cases.push(k);
  });
  for (const line of lines.values()) line.cases.sort((a, b) => cases[a].set[axis] - cases[b].set[axis]);
  return [...lines.values()];
}

/** The neighbours on a line between which the regime changes. */
export function changesAlong(cases: readonly CaseDigest[], line: readonly number[]): CasesChart["changes"] {
  return line
    .slice(1)
    .map((to, k) => ({ from: line[k], to, text: difference(cases[line[k]].regime, cases[to].regime) }))
    .filter(({ text }) => text !== "");
}

export function regimeMap(cases: readonly CaseDigest[], axes: readonly [string, string]): RegimeMap {
  const points = new Map<Regime, number[][]>();
  for (const { regime, set } of cases) {
    if (!points.has(regime)) points.set(regime, []);
    points.get(regime)?.push(axes.map((axis) => set[axis]));
  }
  const ranked = [...points].sort((a, b) => b[1].length - a[1].length);
  const commonest = ranked.find(([{ status }]) => status === "optimal")?.[0];
  const describe = (regime: Regime): string => {
    if (!commonest || regime.status !== "optimal") return `Status: ${regime.status}`;
    if (regime !== commonest) return difference(commonest, regime);
    return `Binding: ${listed(regime.limits.slice(0, MOST_NAMED), regime.limits.length) || "nothing"}`;
  };
  const regimes = ranked
    .slice(0, MOST_COLOURS)
    .map(([regime, points], k) => ({ name: String.fromCharCode(65 + k), text: describe(regime), points }));
  const rare = ranked.slice(MOST_COLOURS);
  if (rare.length > 0) {
    regimes.push({ name: "Other", text: `${rare.length} rarer sets`, points: rare.flatMap(([, points]) => points) });
  }
  return { kind: "regimes", axes, regimes };
}
