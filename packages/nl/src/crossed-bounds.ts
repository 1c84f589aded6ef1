import { InputError, type Quantities } from "@stepbound/model";
import { checkBounds } from "@stepbound/model/internal";

/** Bounds that a modelling tool has computed may cross by this share, as 0.1 + 0.2 does 0.3. */
const ROUNDING = 1e-12;

/** Makes one value of bounds that cross by rounding alone, and refuses by name any others that leave no room. */
export function mendBounds(file: string, kind: string, { names, lower, upper }: Omit<Quantities, "linear">): void {
  for (let k = 0; k < lower.length; k++) {
    const low = lower[k];
    const high = upper[k];
    if (low <= high && low < Infinity && high > -Infinity) continue;
    // What is left of a difference that should be 0 does not tell how large its terms were.
    const size = low === 0 || high === 0 ? 1 : Math.min(Math.abs(low), Math.abs(high));
    if (low - high <= ROUNDING * size) {
      // The one with fewer digits is the one that was typed.
      lower[k] = upper[k] = `${low}`.length < `${high}`.length ? low : high;
    }
    try {
      checkBounds(kind, names[k], lower[k], upper[k]);
    } catch (error) {
      throw new InputError(`${file}: ${(error as Error).message}`);
    }
  }
}
