// Special ordered sets (Beale and Tomlin, 1970). In a set of type 1 at most one member is not 0; in one of type 2 at
// most two, which are neighbours. So one window of 1 or 2 members is open. With a binary zₖ for each window,
//   Σ zₖ = 1   and   lowerⱼ · openⱼ ≤ xⱼ ≤ upperⱼ · openⱼ,   where openⱼ sums the zₖ of the windows that hold j.
// A member without bounds gets xⱼ · (1 − openⱼ) = 0, which needs no guess at a big M.

import { InputError } from "@stepbound/model";
import { Op, quote } from "@stepbound/model/internal";
import type { Body } from "./body.js";
import { impliedBounds } from "./implied-bounds.js";

/** A bound beyond this stands for none. */
const LARGEST_M = 1e15;

export interface Names {
  readonly variables: readonly string[];
  readonly rows: readonly string[];
}

interface OrderedSet {
  readonly label: string;
  readonly type: 1 | 2;
  readonly members: number[];
}

function setsOf({ suffixes: { sosno, ref } }: Body, names: Names, file: string): OrderedSet[] {
  const sets = new Map<number, OrderedSet>();
  for (const [j, number] of sosno.entries()) {
    if (number === 0) continue;
    const type = number > 0 ? 1 : 2;
    if (!sets.has(number)) sets.set(number, { label: `SOS${type} ${Math.abs(number)}`, type, members: [] });
    sets.get(number)?.members.push(j);
  }
  const binding = [...sets.values()].filter(({ type, members }) => members.length > type);
  const weight = (j: number): number => ref[j] ?? 0;
  for (const { type, members } of binding) {
    members.sort((a, b) => weight(a) - weight(b));
    const tie = members.findIndex((j, k) => k > 0 && weight(j) === weight(members[k - 1]));
    if (type === 1 || tie < 0) continue;
    const [a, b] = [members[tie - 1], members[tie]].map((j) => quote(names.variables[j]));
    throw new InputError(`${file}: ${a} and ${b} have the same weight (suffix "ref"), so their SOS2 set has no order`);
  }
  return binding;
}

/** Adds names to a list, marking any that it has already. */
function namer(names: string[]): (name: string) => void {
  const taken = new Set(names);
  return (wanted) => {
    let name = wanted;
    while (taken.has(name)) name += "'";
    taken.add(name);
    names.push(name);
  };
}

/** The model with binary variables and rows for its sets, after its own. Adds to the body's graph. */
export function withOrderedSets(body: Body, given: Names, file: string): { body: Body; names: Names } {
  const { graph } = body;
  const sets = setsOf(body, given, file);
  const implied = impliedBounds(body);
  const names = { variables: [...given.variables], rows: [...given.rows] };
  const [nameVariable, nameRow] = [namer(names.variables), namer(names.rows)];
  const start = [...body.start];
  const functions = [...body.functions.subarray(0, -1)];
  const [rowLower, rowUpper] = [[...body.rows.lower], [...body.rows.upper]];
  const addRow = (name: string, lower: number, node: number, upper: number): void => {
    nameRow(name);
    functions.push(node);
    rowLower.push(lower);
    rowUpper.push(upper);
  };
  const sum = (nodes: number[]): number => nodes.reduce((total, node) => graph.apply(Op.add, total, node));

  for (const { label, type, members } of sets) {
    const windows = members.slice(type - 1).map((_, k) => members.slice(k, k + type));
    const sizes = windows.map((window) => window.reduce((total, j) => total + Math.abs(start[j]), 0));
    const first = sizes.indexOf(sizes.reduce((most, size) => Math.max(most, size)));
    const binaries = windows.map((window, k) => {
      nameVariable(`${label} uses ${window.map((j) => given.variables[j]).join(" and ")}`);
      return graph.variable(start.push(k === first ? 1 : 0) - 1);
    });
    addRow(label, 1, sum(binaries), 1);
    for (const [k, j] of members.entries()) {
      const x = graph.variable(j);
      const open = sum(binaries.slice(Math.max(0, k + 1 - type), k + 1));
      const less = (factor: number): number => sum([x, graph.apply(Op.multiply, graph.literal(-factor), open)]);
      const [lower, upper] = [implied.lower[j], implied.upper[j]];
      const name = `${label} on ${given.variables[j]}`;
      if (Math.max(-lower, upper) > LARGEST_M) {
        addRow(name, 0, graph.apply(Op.subtract, x, graph.apply(Op.multiply, x, open)), 0);
        continue;
      }
      if (upper > 0) addRow(`${name} from above`, -Infinity, less(upper), 0);
      if (lower < 0) addRow(`${name} from below`, 0, less(lower), Infinity);
    }
  }

  const padded = (bounds: Float64Array, binary: number) => Float64Array.from(start, (_, j) => bounds[j] ?? binary);
  return {
    names,
    body: {
      ...body,
      functions: Int32Array.from([...functions, body.functions[body.functions.length - 1]]),
      variables: { lower: padded(body.variables.lower, 0), upper: padded(body.variables.upper, 1) },
      start: Float64Array.from(start),
      rows: { lower: Float64Array.from(rowLower), upper: Float64Array.from(rowUpper) },
    },
  };
}
