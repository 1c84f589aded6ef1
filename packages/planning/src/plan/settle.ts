import type { Period, Stream } from "../refinery.js";

/** Round a recycle, a composition is a geometric series. This many terms give it to rounding in practice. */
const MOST_SWEEPS = 200;
const SETTLED = 1e-12;

/** Repeats `update` on every stream until none reports a change. */
export function settle({ streams }: Period, update: (stream: Stream) => number): void {
  for (let sweep = 0, change = 1; change > SETTLED && sweep < MOST_SWEEPS; sweep++) {
    change = 0;
    for (const stream of streams.values()) change = Math.max(change, update(stream));
  }
}
