/** The gap that counts as a proof when none is asked for. */
export const DEFAULT_GAP = 1e-4;
/** Bounds carry a margin for rounding, so a smaller gap could never be reached. */
const LEAST_GAP = 1e-9;

export const allowedGap = (asked: number = DEFAULT_GAP): number => Math.max(asked, LEAST_GAP);

export const isWithinGap = (objective: number | undefined, bound: number | undefined, asked?: number): boolean =>
  (gapBetween(objective, bound) ?? Infinity) <= allowedGap(asked);

export function gapBetween(objective: number | undefined, bound: number | undefined): number | undefined {
  if (objective === undefined || bound === undefined) return undefined;
  return Math.abs(objective - bound) / Math.max(1, Math.abs(objective));
}
