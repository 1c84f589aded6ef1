/** A problem with no expressions. `f` gives the rows and then the objective; `calls` lists the points it was given. */
export function byHand(f, { start, lower = [], upper = [], linear = [], rows = [], ...rest }) {
  const calls = [];
  const finish = (values, into) => {
    into.set(values.slice(0, -1));
    return values.at(-1);
  };
  const starts = [0];
  for (const columns of rows) starts.push(starts.at(-1) + columns.length);
  const problem = {
    name: "by hand",
    sense: "minimize",
    variables: {
      names: start.map((_, j) => `x${j}`),
      start: Float64Array.from(start),
      lower: Float64Array.from(start, (_, j) => lower[j] ?? -Infinity),
      upper: Float64Array.from(start, (_, j) => upper[j] ?? Infinity),
      linear: Uint8Array.from(start, (_, j) => linear[j] ?? 0),
    },
    rows: {
      names: rows.map((_, i) => `r${i}`),
      lower: new Float64Array(rows.length),
      upper: new Float64Array(rows.length),
      linear: new Uint8Array(rows.length),
    },
    sparsity: { starts: Int32Array.from(starts), columns: Int32Array.from(rows.flat()) },
    evaluate(x, into) {
      calls.push([...x]);
      const values = f(x);
      return Array.isArray(values) ? finish(values, into) : values.then((found) => finish(found, into));
    },
    ...rest,
  };
  return { problem, calls };
}
