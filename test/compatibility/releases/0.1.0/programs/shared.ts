import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Model, math, type Problem } from "@stepbound/model";

export function near(actual: number | undefined, expected: number, tolerance = 1e-5): void {
  const gap = Math.abs((actual ?? Number.NaN) - expected);
  assert.ok(gap <= tolerance * Math.max(1, Math.abs(expected)), `${actual} is not ${expected}`);
}

export const stored = (name: string): { name: string; bytes: Uint8Array } => ({
  name,
  bytes: readFileSync(new URL(`../stored/${name}`, import.meta.url)),
});

/** The width stops at 4, so the area is 2 · fence − 16. */
export function field(): Model {
  const model = new Model("field");
  const fence = model.parameter("fence", 20);
  const width = model.variable("width", { lower: 0, upper: 4, start: 1, unit: "m" });
  const length = model.variable("length", { lower: 0, start: 1, unit: "m" });
  model.constraint("perimeter", math`2 * (${width} + ${length}) <= ${fence}`, { unit: "m" });
  model.maximize(math`${width} * ${length}`, { unit: "m2" });
  model.case("long", { description: "More fence", set: { fence: 30 } });
  return model;
}

/** Its minima are −5 at 1, where it starts, and −32 at −2. */
export function wells(): Model {
  const model = new Model("wells");
  model.variable("x", { lower: -3, upper: 3, start: 1 });
  model.minimize(math`3 * x^4 + 4 * x^3 - 12 * x^2`);
  return model;
}

/** The least x + 4y on xy = 4 is 8, at (4, 1). */
export const hyperbola: Problem = {
  name: "hyperbola",
  sense: "minimize",
  variables: {
    names: ["x", "y"],
    lower: Float64Array.of(0, 0),
    upper: Float64Array.of(Infinity, Infinity),
    start: Float64Array.of(1, 1),
    linear: Uint8Array.of(0, 0),
  },
  rows: { names: ["area"], lower: Float64Array.of(4), upper: Float64Array.of(4), linear: Uint8Array.of(0) },
  sparsity: { starts: Int32Array.of(0, 2), columns: Int32Array.of(0, 1) },
  objectiveColumns: Int32Array.of(0, 1),
  evaluate([x, y], rows) {
    rows[0] = x * y;
    return x + 4 * y;
  },
  derivatives([x, y], gradient, jacobian) {
    gradient.set([1, 4]);
    jacobian.set([y, x]);
  },
  hessian: {
    sparsity: { starts: Int32Array.of(0, 0, 1), columns: Int32Array.of(0) },
    evaluate(_x, _objectiveWeight, rowWeights, values) {
      values[0] = rowWeights[0];
    },
  },
};

/** The least −3x − 2y with x + y ≤ 4.5 and x ≤ 3 is −12, or −11 in whole numbers. */
export const program = {
  cost: Float64Array.of(-3, -2),
  lower: Float64Array.of(0, 0),
  upper: Float64Array.of(3, Infinity),
  rowLower: Float64Array.of(-Infinity),
  rowUpper: Float64Array.of(4.5),
  matrix: { starts: Int32Array.of(0, 2), columns: Int32Array.of(0, 1), values: Float64Array.of(1, 1) },
};

/** A source of tables that is not `@stepbound/tables`, as a database might be. */
export function ownSheet(name: string, [header, ...lines]: (string | number)[][]) {
  const cellOf = (line: (string | number)[], key: string) => line[header.indexOf(key)];
  const table = {
    source: name,
    columns: header.map(String).map((key) => ({ name: key, key, place: `${name}.${key}` })),
    rows: lines.map((line, i) => ({
      text: (key: string) => String(cellOf(line, key) ?? ""),
      number: (key: string) => cellOf(line, key) as number | undefined,
      place: (key?: string) => `${name}[${i}] ${key}`,
    })),
  };
  return { name, source: name, empty: false, table: () => table };
}
