/** A value now, or a promise of it. Plain models stay synchronous, which keeps them fast. */
export type Eventually<Value> = Value | Promise<Value>;

export function isPending<Value>(value: Eventually<Value>): value is Promise<Value> {
  return typeof (value as Promise<Value> | undefined)?.then === "function";
}

/** Calls `next` as soon as the value is there. */
export function after<Value, Next>(
  value: Eventually<Value>,
  next: (value: Value) => Eventually<Next>,
): Eventually<Next> {
  return isPending(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Calls `visit` on each item in turn, waiting only where it gives a promise. */
export function inTurn<Item>(
  items: readonly Item[],
  visit: (item: Item) => Eventually<void>,
  from = 0,
): Eventually<void> {
  for (let k = from; k < items.length; k++) {
    const visited = visit(items[k]);
    if (isPending(visited)) return after(visited, () => inTurn(items, visit, k + 1));
  }
}
