module.exports = {
  name: "batches",
  sense: "minimize",
  variables: {
    names: ["count", "size"],
    lower: Float64Array.of(1, 1),
    upper: Float64Array.of(9, 20),
    start: Float64Array.of(1, 1),
    linear: Uint8Array.of(0, 0),
    integer: Uint8Array.of(1, 0),
  },
  rows: { names: ["demand"], lower: Float64Array.of(12), upper: Float64Array.of(Infinity), linear: Uint8Array.of(0) },
  sparsity: { starts: Int32Array.of(0, 2), columns: Int32Array.of(0, 1) },
  evaluate([count, size], rows) {
    rows[0] = count * size;
    return count + size ** 2 / 4;
  },
};
