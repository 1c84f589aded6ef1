// The envelope of w = x · y on a box (McCormick, 1976). Each corner (a, b) gives a plane:
//
//   w ≥ b x + a y − a b    at (lower, lower) and (upper, upper),
//   w ≤ b x + a y − a b    at (lower, upper) and (upper, lower).
//
// A square gets one more tangent, at the middle of its range.

import { type Box, productRange } from "../box.js";
import type { ProgramBuilder, Term } from "./program-builder.js";

/** A plane through a corner further out than this cuts off almost nothing, and would make the LP ill-conditioned. */
const FARTHEST_CORNER = 1e7;
/** A factor with a range below this share of its size is as good as fixed, except in a proof. */
const NO_RANGE = 1e-10;

/**
 * Stands in for the product of two variables within `box`: exactly where a factor is fixed, and otherwise by a new
 * column between McCormick's four planes.
 */
export function addEnvelope(program: ProgramBuilder, box: Box, first: number, second: number, isProof = false): Term {
  const { lower, upper } = box;
  const isPinned = (j: number): boolean =>
    lower[j] === upper[j] || (!isProof && upper[j] - lower[j] < NO_RANGE * Math.abs(lower[j]));
  if (isPinned(first)) return [second, lower[first]];
  if (isPinned(second)) return [first, lower[second]];
  const [low, high] = productRange(box, first, second);
  const farthest = FARTHEST_CORNER ** 2;
  const product = program.addColumn(
    Math.abs(low) < farthest ? low : -Infinity,
    Math.abs(high) < farthest ? high : Infinity,
  );

  function addPlane(a: number, b: number, side: "below" | "above"): void {
    if (Math.abs(a) > FARTHEST_CORNER || Math.abs(b) > FARTHEST_CORNER || (a === 0 && b === 0)) return;
    const terms: Term[] = [
      [product, 1],
      [first, -b],
      [second, -a],
    ];
    program.addRow(side === "below" ? -a * b : -Infinity, terms, side === "above" ? -a * b : Infinity);
  }

  addPlane(lower[first], lower[second], "below");
  addPlane(upper[first], upper[second], "below");
  addPlane(lower[first], upper[second], "above");
  if (first !== second) addPlane(upper[first], lower[second], "above");
  else if (upper[first] - lower[first] < Infinity) {
    const middle = (lower[first] + upper[first]) / 2;
    addPlane(middle, middle, "below");
  }
  return [product, 1];
}
