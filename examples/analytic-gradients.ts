// A problem in numbers, with derivatives written by hand: number 71 of Hock and Schittkowski's collection.
//   stepbound check examples/analytic-gradients.ts     names any derivative that is wrong
//   stepbound solve examples/analytic-gradients.ts --gradients analytic
import type { Problem } from "@stepbound/solver";

const problem: Problem = {
  name: "hs71",
  sense: "minimize",
  variables: {
    names: ["a", "b", "c", "d"],
    lower: Float64Array.of(1, 1, 1, 1),
    upper: Float64Array.of(5, 5, 5, 5),
    start: Float64Array.of(1, 5, 5, 1),
    linear: new Uint8Array(4),
  },
  rows: {
    names: ["product", "sphere"],
    lower: Float64Array.of(25, 40),
    upper: Float64Array.of(Infinity, 40),
    linear: new Uint8Array(2),
  },
  // Both rows depend on all four variables.
  sparsity: { starts: Int32Array.of(0, 4, 8), columns: Int32Array.of(0, 1, 2, 3, 0, 1, 2, 3) },

  evaluate([a, b, c, d], rows) {
    rows[0] = a * b * c * d;
    rows[1] = a * a + b * b + c * c + d * d;
    return a * d * (a + b + c) + c;
  },

  derivatives([a, b, c, d], gradient, jacobian) {
    gradient.set([d * (2 * a + b + c), a * d, a * d + 1, a * (a + b + c)]);
    jacobian.set([b * c * d, a * c * d, a * b * d, a * b * c], 0);
    jacobian.set([2 * a, 2 * b, 2 * c, 2 * d], 4);
  },
};

export default problem;
