/** Uniform on [0, 1). */
export type Random = () => number;

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** SplitMix32. Each start has a stream of its own, so its numbers do not depend on where or when it runs. */
export function randomStream(seed: number, stream: number): Random {
  let state = mix(mix(mix(Math.floor(seed / 2 ** 32)) + (seed >>> 0) + 1) + stream);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return mix(state) / 2 ** 32;
  };
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Every power of ten between `low` and `high` is as likely as another. */
export const logUniform = (low: number, high: number, random: Random): number => low * (high / low) ** random();
