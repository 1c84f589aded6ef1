import type { Executor } from "./executor.js";
import { supervise } from "./supervisor.js";

/** A run of synchronous jobs pauses this often, so that timers, Ctrl-C and a page's events are heard. */
const BREATH_MILLISECONDS = 50;

/** Runs jobs one at a time in the caller's thread. A time-out cannot interrupt a job that never awaits. */
export function inline(): Executor {
  return {
    inProcess: true,
    async open(task, shared, { signal } = {}) {
      const handler = await task.setup(shared);
      let lastBreath = performance.now();
      type Job = Parameters<typeof handler>[0];
      const supervisor = supervise(1, signal, async (input: Job, leash) => {
        const stop = new AbortController();
        const abort = (): void => stop.abort();
        leash.onDrop = abort;
        signal?.addEventListener("abort", abort);
        try {
          if (performance.now() - lastBreath > BREATH_MILLISECONDS) {
            await new Promise((resolve) => setTimeout(resolve));
            lastBreath = performance.now();
          }
          const alive = (): void => leash.started?.();
          alive();
          return { ok: true, value: await handler(input, stop.signal, alive) };
        } finally {
          signal?.removeEventListener("abort", abort);
        }
      });
      return { capacity: 1, run: supervisor.run, close: async () => supervisor.close() };
    },
  };
}
