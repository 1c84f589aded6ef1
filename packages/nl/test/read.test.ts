import { InputError } from "@stepbound/model";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readNl } from "../src/index.js";
import { asBinary, asText, SEGMENTS, valuesAt, withObjective } from "./fixtures.js";

const TEXT = asText();

test.each([
  ["text", TEXT],
  ["binary", asBinary()],
  ["big-endian binary", asBinary(false)],
  ["a view into a larger buffer", Uint8Array.from([0, 0, 0, ...asBinary(), 0]).subarray(3, -1)],
  ["segments in reverse", asText(SEGMENTS.toReversed())],
  ["CRLF and a byte-order mark", `\ufeff${TEXT.replaceAll("\n", "\r\n")}`],
  ["CR alone", TEXT.replaceAll("\n", "\r")],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["comments", `# made by hand\n${TEXT.replaceAll("\n", "\t#é 1 2\n")}`],
  ["empty lines and indents", TEXT.replaceAll("\n", " \n\n# note\n  ")],
  ["no last line end", TEXT.trimEnd()],
])("reads %s", (_, content) => {
  const problem = readNl(content);
  const shared = 1 + Math.E;
  expect(valuesAt(problem, 0.5, 1, 4)).toEqual([shared + 0.5, 2, expect.closeTo(shared ** 2 + 11, 12)]);
  const plain = (fields) => Object.fromEntries(Object.entries(fields).map(([key, values]) => [key, [...values]]));
  expect(plain(problem.variables)).toEqual({
    names: ["x0", "x1", "x2"],
    lower: [-1e-7, -Infinity, 4],
    upper: [Infinity, Infinity, 4],
    start: [0.5, 0, 4],
    integer: [0, 0, 1],
    linear: [0, 0, 1],
  });
  expect(plain(problem.rows)).toEqual({ names: ["c0", "c1"], lower: [-Infinity, 1], upper: [10, 5], linear: [0, 1] });
  expect(plain(problem.sparsity)).toEqual({ starts: [0, 2, 4], columns: [0, 1, 0, 2] });
  expect(problem.sense).toBe("maximize");
});

const [a, b] = [0.5, 1.75];
// biome-ignore format: a table
const UNARY = { 13: "floor", 14: "ceil", 15: "abs", 37: "tanh", 38: "tan", 39: "sqrt", 40: "sinh", 41: "sin", 42: "log10", 43: "log",
  44: "exp", 45: "cosh", 46: "cos", 47: "atanh", 49: "atan", 50: "asinh", 51: "asin", 53: "acos" };
// biome-ignore format: a table
const BINARY = { 0: a + b, 1: b - a, 2: a * b, 3: b / a, 4: 0.25, 5: b ** a, 6: b - a, 48: Math.atan2(b, a) };
/** Each comparison's truth when its left side is less than, equal to and greater than its right. */
const COMPARISONS = { 22: "100", 23: "110", 24: "010", 28: "011", 29: "001", 30: "101" };

test.each([
  ...Object.entries(UNARY).map(([code, name]) => [`o${code} v0`, Math[name](a)]),
  ...Object.entries(BINARY).map(([code, value]) => [`o${code} v1 v0`, value]),
  ...Object.entries(COMPARISONS).flatMap(([code, truths]) =>
    ["v0 v1", "v0 v0", "v1 v0"].map((sides, k) => [`o35 o${code} ${sides} n1 n0`, Number(truths[k])]),
  ),
  ["o15 o16 v0", a],
  ["o52 v1", Math.acosh(b)],
  ["o11 3 v1 v0 n1", a],
  ["o12 3 v0 n1 v1", b],
  ["o54 3 v0 v1 v0", 2.75],
  ["o35 o20 o22 v1 v0 o22 v0 v1 v0 v1", a],
  ["o35 o21 o22 v1 v0 o22 v0 v1 v0 v1", b],
  ["o35 o34 o22 v1 v0 v0 o43 n-1", a],
  ["o76 v1 n3", b ** 3],
  ["o77 v1", b * b],
  ["o78 n4 v0", 2],
])("%s is %d", (objective, value) => {
  expect(valuesAt(readNl(withObjective(objective)), a, b)[0]).toBeCloseTo(value, 14);
});

test("numbers are read exactly", () => {
  const decimal = fc
    .tuple(fc.maxSafeInteger(), fc.nat(18))
    .map(([digits, places]) => (digits / 10 ** places).toPrecision(1 + (Math.abs(digits) % 17)));
  const property = fc.property(
    fc.oneof(decimal, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)),
    (text) => {
      expect(valuesAt(readNl(withObjective(`n${text}`)), 0, 0)[0]).toBe(Number(text) + 0);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 1000 });
}, 30_000);

test("integers close each block", () => {
  const file = `g3 1 1 0\n 9 0 0 0 0\n 0 0\n 0 0\n 4 6 2\n 0 0\n 1 1 1 1 1\n 0 0\n 0 0\n 0 0 0 0 0\nb\n${"3\n".repeat(9)}`;
  const problem = readNl(file);
  expect(problem.variables.integer.join("")).toBe("010101011");
  expect(valuesAt(problem, ...Array(9).fill(1))).toEqual([0]);
});

test.each([
  [0.1 + 0.2, 0.3, 0.3],
  [0.8, 0.1 + 0.7, 0.8],
  [1000.1 + 0.2 - 1000.3, 0, 0],
  [1.1 * 3e9, 3.3e9, 3.3e9],
])("the bounds %d and %d cross by rounding, and become %d", (lower, upper, value) => {
  expect(lower).toBeGreaterThan(upper);
  const { variables, rows } = readNl(TEXT.replace(/^(4 4|0 1 5)$/gm, `0 ${lower} ${upper}`));
  expect([variables.lower[2], variables.upper[2], rows.lower[1], rows.upper[1]]).toEqual(Array(4).fill(value));
});

test("a model of which Pyomo's presolve has left nothing", () => {
  const header = "g3 1 1 0; 0 0 1 0 0; 0 0 0 0 0 0; 0 0; 0 0 0; 0 0 0 1; 0 0 0 0 0; 0 0; 0 0; 0 0 0 0 0";
  expect(valuesAt(readNl(`${header};O0 0;n4;x0;r;b;k-1;`.replaceAll(";", "\n")))).toEqual([4]);
});

test("the first of several objectives is used", () => {
  const problem = readNl(`${withObjective("v0").replace(" 2 0 1", " 2 0 2")}O1 1\nv1\nG1 1\n0 5\n`);
  expect(problem.notes).toEqual(["model.nl has 2 objectives, and only the first is used."]);
  expect([problem.sense, ...valuesAt(problem, a, b)]).toEqual(["minimize", a]);
});

test("long sums, deep expressions and long chains of shared expressions", () => {
  expect(valuesAt(readNl(withObjective(`o54 100000${" o2 v0 v1".repeat(100_000)}`)), 2, 3)).toEqual([600_000]);
  expect(valuesAt(readNl(withObjective(`${"o15 o0 v1 ".repeat(10_000)}v0`)), 2, 3)).toEqual([30_002]);
  // Each uses the one before it twice, so anything but sharing would take 2^10000 steps.
  const shared = Array.from(
    { length: 10_000 },
    (_, k) => `V${k + 2} 0 0\no12\n2\nv${k + 1}\no0\nv${k + 1}\nv0\n`,
  ).reverse();
  expect(valuesAt(readNl(withObjective("v10001", { shared: shared.join(""), sharedCount: 10_000 })), 2, 3)).toEqual([
    20_003,
  ]);
}, 30_000);

describe("names", () => {
  test("are any text, however the list was saved", () => {
    const { variables, rows } = readNl(TEXT, {
      columnNames: Buffer.from('\ufeff__proto__\r\na"];b\r\nflow[1, #2]\r\n'),
      rowNames: Buffer.from("débit\nlimit\nprofit", "latin1"),
    });
    expect([...variables.names, ...rows.names]).toEqual(["__proto__", 'a"];b', "flow[1, #2]", "débit", "limit"]);
  });

  test.each([
    ["a\nb", "plant.col has 2 names where the model needs 3"],
    [null, "plant.col: expected its bytes, its text or its lines, not null"],
    ["a\nb\na", 'plant.col, line 3: duplicate name "a"'],
  ])("must fit the model", (columnNames, message) => {
    expect(() => readNl(TEXT, { name: "plant", columnNames })).toThrow(message);
  });
});

test.each([
  [TEXT, "", "line 1: the file is empty"],
  [TEXT, "gasoline,price\n", "line 1: this is not an .nl file"],
  [" 3 2 1 1 0", " 1000000000 2 1 1 0", "line 2: the header promises 1000000000 variables"],
  [" 3 2 1 1 0", " 3 2 1 1 0 1", "line 2: logical constraints are not supported"],
  [" 1 1\n", " 1 1 1 0\n", "line 3: complementarity constraints are not supported"],
  [" 0 1 0 0 0", " 0 2 0 0 0", "line 7: there are more integer variables"],
  ["r\n1 10", "r\n5 1 2", "complementarity constraints are not supported"],
  ["scaling", "sosref", 'SOS constraints (suffix "sosref") are not supported'],
  ["S4", "F0 1 -1 steam\nS4", 'line 11: the external function "steam" is not supported'],
  ["o44", "o74", "line 15: alldiff (o74) is not supported"],
  ["o44", "o99", "line 15: unknown operator o99"],
  ["o44", "o54\n999999999", "line 16: 999999999 items cannot follow"],
  ["o44\nv1", "o44\nv4", "line 16: there is no variable 4"],
  ["o44\nv1", "o44\nv3", "V3 is defined in terms of itself"],
  ["V3 1 0\n0 2\no44\nv1\n", "", "without defining V3"],
  ["C1", "C0", "line 21: segment C0 appears twice"],
  ["n2", "nNaN", 'expected a number, but found "NaN"'],
  ["n2", "n1e999", "expected a finite number"],
  ["0 0.5", "0 0,5", 'expected a number, but found "0,5"'],
  ["0 0.5", "0 0.5 7", "expected the end of the line"],
  ["0 1 5", "0 6 5", 'model.nl: constraint "c1": its lower bound 6 is above its upper bound 5'],
  ["4 4", "0 2e-13 1e-13", 'model.nl: variable "x2": its lower bound 2e-13 is above'],
  ["4 4", "2 inf", 'model.nl: variable "x2": its lower bound cannot be Infinity'],
])("refusal %#", (from, to, message) => {
  const attempt = () => readNl(TEXT.replace(from, to));
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

test.each([
  ["text", new TextEncoder().encode(TEXT.trimEnd())],
  ["binary", asBinary()],
])(
  "%s that is cut short anywhere is refused with the place",
  (_, bytes) => {
    for (let length = 0; length < bytes.length; length++) {
      expect(() => readNl(bytes.subarray(0, length))).toThrow(/^model\.nl, (line|byte) \d+: /);
    }
  },
  30_000,
);

test("mutated files read or give one line of our own", () => {
  const inserts = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc
      .constantFrom("", "\n", "0", "1", "3", "-1", "99999999999", "o54\n", "v3\n", "#")
      .map((text) => new TextEncoder().encode(text)),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(500)), fc.nat(3), inserts), { minLength: 1, maxLength: 3 });
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(
    fc.constantFrom([...new TextEncoder().encode(TEXT)], [...asBinary()]),
    edits,
    (seed, changes) => {
      const bytes = changes.reduce((all, [at, cut, added]) => all.toSpliced(at % all.length, cut, ...added), seed);
      try {
        const problem = readNl(Uint8Array.from(bytes));
        valuesAt(problem, ...problem.variables.start);
        outcomes.read++;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^model\.nl(, (line|byte) \d+|: (variable|constraint) "\w+"): \P{Cc}+$/u);
        outcomes.refused++;
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 5000 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(100);
}, 60_000);
