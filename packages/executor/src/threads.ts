import { randomUUID } from "node:crypto";
import { EventEmitter, setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { BroadcastChannel } from "node:worker_threads";
import { Piscina } from "piscina";
import type { Executor, Outcome, Session, SessionOptions, Task } from "./executor.js";
import { failure, supervise } from "./supervisor.js";
import type { ThreadData, ThreadJob } from "./thread-entry.js";

/**
 * Dead typed arrays are freed only when the young generation fills. Left alone, V8 grows it through a long run, and
 * each thread ends up holding some 60 MB of them, for no gain in speed.
 */
const YOUNG_GENERATION_MEGABYTES = 6;

/** Runs jobs on up to `count` worker threads. A thread that crashes or hangs is replaced. */
export function threads(count: number = availableParallelism()): Executor {
  if (!Number.isInteger(count) || count < 1) throw new RangeError(`threads needs a count of 1 or more, not ${count}`);
  return { inProcess: false, open: (task, shared, options) => openPool(count, task, shared, options) };
}

async function openPool<Shared, Input, Output>(
  count: number,
  task: Task<Shared, Input, Output>,
  shared: Shared,
  { signal, expectedJobs = 1 }: SessionOptions = {},
): Promise<Session<Input, Output>> {
  const workerData: ThreadData = { name: task.name, url: task.url, shared, channel: randomUUID() };
  const eager = Math.max(1, Math.min(count, expectedJobs));
  const pool = new Piscina({
    filename: new URL("./thread-entry.js", import.meta.url).href,
    workerData,
    minThreads: eager,
    maxThreads: count,
    idleTimeout: Infinity,
    // A thread that waits on an atomic runs no timers and hears no messages, such as a simulator's or an abort.
    atomics: "disabled",
    recordTiming: false,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MEGABYTES },
  });
  // A thread that dies between jobs costs no job, and the pool replaces it.
  pool.on("error", () => {});
  const clocks = new Map<number, () => void>();
  pool.on("message", (ticket) => clocks.get(ticket)?.());
  let tickets = 0;

  const supervisor = supervise(count, signal, async (input: Input, leash): Promise<Outcome<Output>> => {
    const { started } = leash;
    const kill = new EventEmitter();
    leash.onDrop = () => kill.emit("abort");
    const ticket = tickets++;
    if (started) clocks.set(ticket, started);
    const job: ThreadJob = started ? { input, ticket } : { input };
    try {
      return await pool.run(job, { signal: kill });
    } catch (thrown) {
      return failure("crash", thrown);
    } finally {
      clocks.delete(ticket);
    }
  });

  const announceAbort = (): void => {
    const channel = new BroadcastChannel(workerData.channel);
    channel.postMessage("abort");
    channel.close();
  };
  signal?.addEventListener("abort", announceAbort);
  const close = async (): Promise<void> => {
    signal?.removeEventListener("abort", announceAbort);
    supervisor.close();
    await pool.destroy();
  };

  try {
    await prepareThreads(pool, eager, signal);
  } catch (thrown) {
    await close();
    if (!signal?.aborted) throw thrown;
  }
  // Twice the threads, so that a job is always waiting while the caller deals with an answer.
  return { capacity: 2 * count, run: supervisor.run, close };
}

/** Sets up `count` threads side by side, and returns when the first is ready. */
async function prepareThreads(pool: Piscina, count: number, signal: AbortSignal | undefined): Promise<void> {
  signal?.throwIfAborted();
  const giveUp = new AbortController();
  setMaxListeners(0, giveUp.signal);
  const abort = (): void => giveUp.abort();
  signal?.addEventListener("abort", abort);
  try {
    const fault = await Promise.race(
      Array.from({ length: count }, () => pool.run(undefined, { name: "prepare", signal: giveUp.signal })),
    );
    if (fault) throw Object.assign(new Error(fault.message), { name: fault.name });
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}
