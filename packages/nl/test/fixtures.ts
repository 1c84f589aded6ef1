/**
 * Maximize s² + 3·x2 − 1 subject to s·x1 + x0 ≤ 10 and 1 ≤ 2 + x0 − 0.125·x2 ≤ 5, where s = 2·x0 + exp(x1) is shared
 * and x2 is an integer. Plain numbers are integers in the binary form.
 */
const HEADER = [" 3 2 1 1 0", " 1 1", " 0 0", " 2 2 2", " 0 0 0 1", " 0 1 0 0 0", " 4 3", " 0 0", " 1 0 0 0 0"];
const real = (value) => ({ real: value });
// biome-ignore format: a segment to a line
export const SEGMENTS = [
  [["S", 4, 1, { word: "scaling" }], [0, real(2.5)]],
  [["V", 3, 1, 0], [0, real(2)], ["o", 44], ["v", 1]],
  [["C", 0], ["o", 2], ["v", 3], ["v", 1]],
  [["C", 1], ["s", { short: 2 }]],
  [["O", 0, 1], ["o", 1], ["o", 5], ["v", 3], ["n", real(2)], ["l", 1]],
  [["d", 1], [0, real(1)]],
  [["r"], ["1", real(10)], ["0", real(1), real(5)]],
  [["x", 2], [0, real(0.5)], [2, real(4)]],
  [["b"], ["2", real(-1e-7)], ["3"], ["4", real(4)]],
  [["k", 2], [2], [3]],
  [["J", 0, 2], [0, real(1)], [1, real(0)]],
  [["J", 1, 2], [0, real(1)], [2, real(-0.125)]],
  [["G", 0, 3], [0, real(0)], [1, real(0)], [2, real(3)]],
];

export function asText(segments = SEGMENTS) {
  const lines = segments.flat().map((items) => {
    const words = items.map((item) => (typeof item === "object" ? Object.values(item)[0] : item));
    return /[a-z]/i.test(words[0]) ? words[0] + words.slice(1).join(" ") : words.join(" ");
  });
  return `${["g3 1 1 0", ...HEADER, ...lines].join("\n")}\n`;
}

export function asBinary(isLittleEndian = true) {
  const bytes = [];
  const text = (characters) => bytes.push(...new TextEncoder().encode(characters));
  const number = (type, size, value) => {
    const view = new DataView(new ArrayBuffer(size));
    view[`set${type}`](0, value, isLittleEndian);
    bytes.push(...new Uint8Array(view.buffer));
  };
  text(`b3 1 1 0\n${HEADER.with(4, ` 0 0 ${isLittleEndian ? 1 : 2} 1`).join("\n")}\n`);
  for (const item of SEGMENTS.flat(2)) {
    if (typeof item === "string") text(item);
    else if (typeof item === "number") number("Int32", 4, item);
    else if ("real" in item) number("Float64", 8, item.real);
    else if ("short" in item) number("Int16", 2, item.short);
    else {
      number("Int32", 4, item.word.length);
      text(item.word);
    }
  }
  return Uint8Array.from(bytes);
}

/** A file with two free variables and no rows, around the lines of an objective. */
export function withObjective(objective, { shared = "", sharedCount = 0 } = {}) {
  const header = `g3 1 1 0\n 2 0 1 0 0\n 0 1\n 0 0\n 0 2 0\n 0 0 0 1\n 0 0 0 0 0\n 0 0\n 0 0\n 0 0 ${sharedCount} 0 0\n`;
  return `${header}O0 0\n${objective.replaceAll(" ", "\n")}\n${shared}b\n3\n3\n`;
}

export function valuesAt(problem, ...x) {
  const rows = new Float64Array(problem.rows.names.length);
  const objective = problem.evaluate(Float64Array.from(x), rows);
  return [...rows, objective];
}
