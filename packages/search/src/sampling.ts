import { type Box, clamp, FAR } from "./box.js";
import { logUniform, type Random } from "./random.js";

/** The part of the box worth sampling: all of it, but only `reach` times the centre's size toward a far bound. */
function within({ lower, upper }: Box, centre: Float64Array, j: number, reach: number): [low: number, high: number] {
  const value = clamp(centre[j], lower[j], upper[j]);
  const size = Math.max(1, Math.abs(value));
  const side = (room: number): number => (room <= FAR * size ? room : Math.min(room, reach * size));
  return [value - side(value - lower[j]), value + side(upper[j] - value)];
}

/** A point anywhere in the box. Some draws favour the bounds, since optima of planning models lie on many of them. */
export function spreadPoint(box: Box, centre: Float64Array, random: Random): Float64Array {
  const reach = logUniform(1, 100, random);
  const onBounds = Math.max(0, 1.5 * random() - 0.75);
  return centre.map((_, j) => {
    const [low, high] = within(box, centre, j, reach);
    if (random() < onBounds) return random() < 0.7 ? low : high;
    return clamp(low + random() * (high - low), low, high);
  });
}

/** `centre` with a random share of its variables moved a random part of the way to a spread point. */
export function perturbedPoint(box: Box, centre: Float64Array, random: Random): Float64Array {
  const target = spreadPoint(box, centre, random);
  const share = Math.max(logUniform(0.1, 1, random), 2 / centre.length);
  const distance = Math.min(1, logUniform(0.1, 3, random));
  return centre.map((value, j) => (random() < share ? value + distance * (target[j] - value) : value));
}
