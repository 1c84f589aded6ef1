/** Enough for every point of a solve with a costly model, which is small; a large one keeps its latest points. */
const MAX_BYTES = 32 * 2 ** 20;
/** What an entry costs beyond its numbers. */
const ENTRY_BYTES = 400;

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

function hashOf(point: Float64Array): number {
  let hash = 0;
  for (let k = 0; k < point.length; k++) {
    number[0] = point[k] + 0; // -0 and 0 are one point
    hash = Math.imul(hash ^ words[0], 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15) ^ words[1], 0xc2b2ae35);
    hash ^= hash >>> 13;
  }
  return hash;
}

type Outcome<Value> = { readonly value: Value } | { readonly error: unknown };
type Entries<Value> = Map<number, { readonly point: Float64Array; readonly outcome: Outcome<Value> }[]>;

/**
 * Wraps `compute` so that it is called once for each point, even if it throws or has not yet answered. `size` is the
 * count of numbers in a point and its answer together.
 */
export function oncePerPoint<Value>(
  size: number,
  compute: (point: Float64Array) => Value,
): (point: Float64Array) => Value {
  const generationSize = Math.max(2, MAX_BYTES / 2 / (8 * size + ENTRY_BYTES));
  let young: Entries<Value> = new Map();
  let old: Entries<Value> = new Map();
  return (point) => {
    const hash = hashOf(point);
    const find = (entries: Entries<Value>) =>
      entries.get(hash)?.find((entry) => entry.point.every((value, k) => value === point[k]))?.outcome;
    let outcome = find(young) ?? find(old);
    if (!outcome) {
      try {
        outcome = { value: compute(point.slice()) };
      } catch (error) {
        outcome = { error };
      }
      if (young.size >= generationSize) [old, young] = [young, new Map()];
      young.set(hash, [...(young.get(hash) ?? []), { point: point.slice(), outcome }]);
    }
    if ("error" in outcome) throw outcome.error;
    return outcome.value;
  };
}
