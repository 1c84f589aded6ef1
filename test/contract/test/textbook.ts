const from = (start, lower, upper) => ({ start, lower, upper });

/** Problems with one local optimum, worked out by hand. A row is its formula and its lower and upper limits. */
export const textbook = {
  "a linear program": {
    variables: { x: from(0, 0), y: from(0, 0) },
    objective: "max 3 * x + 5 * y",
    rows: [
      ["x", -Infinity, 4],
      ["2 * y", -Infinity, 12],
      ["3 * x + 2 * y", -Infinity, 18],
    ],
    optimum: 36,
  },
  "a bowl": {
    variables: { x: from(0), y: from(0) },
    objective: "min 1 + (x - 3)^2 + 2 * (x + y - 1)^2",
    rows: [],
    optimum: 1,
  },
  "Rosenbrock's valley": {
    variables: { x: from(-1.2), y: from(1) },
    objective: "min 1 + 100 * (y - x^2)^2 + (1 - x)^2",
    rows: [],
    optimum: 1,
  },
  "the nearest point of a plane": {
    variables: { x: from(0), y: from(0), z: from(0) },
    objective: "min x^2 + y^2 + z^2",
    rows: [["x + 2 * y + 2 * z", 9, 9]],
    optimum: 9,
  },
  "a slope on a disc": {
    variables: { x: from(0), y: from(0) },
    objective: "max 3 * x + 4 * y",
    rows: [["x^2 + y^2", -Infinity, 4]],
    optimum: 10,
  },
  "a parabola and a line": {
    variables: { x: from(0), y: from(0) },
    objective: "min (x - 2)^2 + (y - 1)^2",
    rows: [
      ["y - x^2", 0, Infinity],
      ["x + y", -Infinity, 2],
    ],
    optimum: 1,
  },
  "a can": {
    variables: { x: from(1, 0.1), y: from(1, 0.1) },
    objective: "min x^2 + x * y",
    rows: [["x^2 * y", 16, Infinity]],
    optimum: 12,
  },
  "a parcel": {
    variables: { x: from(10, 0, 42), y: from(10, 0, 42), z: from(10, 0, 42) },
    objective: "max x * y * z",
    rows: [["x + 2 * y + 2 * z", 0, 72]],
    optimum: 3456,
  },
  "the most entropy": {
    variables: { x: from(0.7, 0, 1), y: from(0.2, 0, 1), z: from(0.1, 0, 1) },
    objective: "max -x * log(x) - y * log(y) - z * log(z)",
    rows: [["x + y + z", 1, 1]],
    optimum: Math.log(3),
  },
  "a budget with a bound": {
    variables: { x: from(1, 0.01, 2), y: from(1, 0.01) },
    objective: "max log(x) + log(y)",
    rows: [["x + y", -Infinity, 10]],
    optimum: Math.log(16),
  },
  "a mixer": {
    variables: { x: from(1, 0), y: from(1, 0), z: from(2, 1, 2.5) },
    objective: "min x + 3 * y",
    rows: [
      ["x + y", 10, 10],
      ["3 * x + y - z * (x + y)", 0, 0],
    ],
    optimum: 15,
  },
};
