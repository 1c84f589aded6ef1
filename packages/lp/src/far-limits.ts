import type { LinearProgram } from "./backend.js";

/** Where HiGHS and most other solvers draw the line. Taken literally, such a limit swamps every other number. */
const FAR = 1e20;

function opened(lower: Float64Array, upper: Float64Array): [Float64Array, Float64Array] {
  let [low, high] = [lower, upper];
  for (let k = 0; k < lower.length; k++) {
    if (lower[k] <= -FAR && lower[k] > -Infinity && upper[k] > -FAR) {
      if (low === lower) low = lower.slice();
      low[k] = -Infinity;
    }
    if (upper[k] >= FAR && upper[k] < Infinity && lower[k] < FAR) {
      if (high === upper) high = upper.slice();
      high[k] = Infinity;
    }
  }
  return [low, high];
}

/**
 * For adapters: the program without its upper limits of 1e20 or more and its lower limits of −1e20 or less, or the same
 * object if it has none. Call it before scaling, which moves limits across that line.
 */
export function withoutFarLimits(program: LinearProgram): LinearProgram {
  const [lower, upper] = opened(program.lower, program.upper);
  const [rowLower, rowUpper] = opened(program.rowLower, program.rowUpper);
  const isSame =
    lower === program.lower &&
    upper === program.upper &&
    rowLower === program.rowLower &&
    rowUpper === program.rowUpper;
  return isSame ? program : { ...program, lower, upper, rowLower, rowUpper };
}
