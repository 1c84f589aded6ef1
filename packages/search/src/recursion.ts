import { approximate } from "./approximation.js";
import type { Attempt } from "./attempt.js";
import { copyOf, inside, spanOf } from "./box.js";
import { sideOf } from "./neighbourhood.js";

const MOST_PASSES = 35;
/** Step bounds, as shares of each factor's span. */
const FIRST_STEP_BOUND = 0.5;
const GROWTH = 1.5;
/** Violations begin almost free, as in the relaxation, and their price rises by this factor at each pass. */
const FIRST_PRICE = 1e-4;
const PRICE_GROWTH = 1.2;
/** A move below this share of the span is rounding. */
const NO_MOVE = 1e-7;

/**
 * The refiners' recursion: takes every LP step, and halves the step bound of a factor that turns back. It leads from
 * the optimum of a relaxation to near a good plan, where a local method would first make for the nearest feasible one.
 */
export async function recurse(attempt: Attempt, from: Float64Array): Promise<Float64Array> {
  const { shape } = attempt;
  const factors = [...new Set([...sideOf(shape.pools, "qualities"), ...sideOf(shape.pools, "flows")])];
  const stepBounds = new Float64Array(from.length).fill(FIRST_STEP_BOUND);
  const lastMoves = new Float64Array(from.length);
  const isTime = attempt.halfTime();
  let x = inside(shape.box, from);
  const instance = await attempt.openLp();
  try {
    for (let pass = 0, isMoving = true; isMoving && pass < MOST_PASSES && !isTime(); pass++) {
      const at = await attempt.tangentAt(x);
      if (!at) break;
      const box = copyOf(shape.box);
      for (const j of factors) {
        const reach = stepBounds[j] * spanOf(shape.box, j, x[j]);
        [box.lower[j], box.upper[j]] = [Math.max(box.lower[j], x[j] - reach), Math.min(box.upper[j], x[j] + reach)];
      }
      const discount = FIRST_PRICE * PRICE_GROWTH ** pass;
      const { program } = approximate(shape, { box, envelopes: false, at, curved: "priced", discount });
      const result = await attempt.solve(program.build(), {}, instance);
      if (!("primals" in result)) break;
      const next = inside(shape.box, result.primals.slice(0, x.length));
      // A violation that stands still will move when its price has risen.
      isMoving = result.primals.some((deviation, column) => column >= x.length && deviation > NO_MOVE);
      for (const j of factors) {
        const move = (next[j] - x[j]) / spanOf(shape.box, j, x[j]);
        if (Math.abs(move) < NO_MOVE) continue;
        if (move * lastMoves[j] < 0) stepBounds[j] /= 2;
        else if (lastMoves[j] !== 0 && Math.abs(move) > 0.99 * stepBounds[j])
          stepBounds[j] = Math.min(1, GROWTH * stepBounds[j]);
        [lastMoves[j], isMoving] = [move, true];
      }
      x = next;
    }
  } finally {
    instance.dispose();
  }
  return x;
}
