import { type Eventually, isPending } from "@stepbound/model/internal";

/** Runs a task for each item, with up to `limit` waiting at once. Tasks that give no promise run at once, in order. */
export function inLanes<Item>(
  items: readonly Item[],
  limit: number,
  task: (item: Item, lane: number) => Eventually<void>,
): Eventually<void> {
  let next = 0;
  const drain = async (lane: number, first?: Promise<void>): Promise<void> => {
    await first;
    while (next < items.length) await task(items[next++], lane);
  };
  while (next < items.length) {
    const running = task(items[next++], 0);
    if (!isPending(running)) continue;
    const count = Math.min(limit, items.length - next + 1);
    return Promise.all(Array.from({ length: count }, (_, lane) => drain(lane, lane === 0 ? running : undefined))).then(
      () => {},
    );
  }
}
