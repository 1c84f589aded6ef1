import { BroadcastChannel, parentPort } from "node:worker_threads";
import { workerData } from "piscina";
import type { Handler, Outcome, Task } from "./executor.js";
import { failure } from "./supervisor.js";

/** What each thread is given once. */
export interface ThreadData {
  readonly name: string;
  readonly url: string;
  readonly shared: unknown;
  /** The name of the broadcast channel that tells of an abort. */
  readonly channel: string;
}

export interface ThreadJob {
  readonly input: unknown;
  /** Posted back as the job starts and as a sign of life, when it has a clock to set running. */
  readonly ticket?: number;
}

/** A job may call `alive` in a hot loop; the main thread hears of it only this often. */
const SIGN_OF_LIFE_MILLISECONDS = 20;

const { name, url, shared, channel } = workerData as ThreadData;
const stop = new AbortController();
new BroadcastChannel(channel).onmessage = (): void => stop.abort();

let handler: Promise<Handler<unknown, unknown>> | undefined;

async function load(): Promise<Handler<unknown, unknown>> {
  const exported: Partial<Task<unknown, unknown, unknown>>[] = Object.values(await import(url));
  const task = exported.find((value) => value?.name === name && value.setup);
  if (!task?.setup) throw new Error(`${url} exports no task named "${name}"`);
  return task.setup(shared);
}

/** Sets the thread up. An error is returned in parts, because cloning an error loses the name of its class. */
export async function prepare(): Promise<{ name: string; message: string } | undefined> {
  try {
    handler ??= load();
    await handler;
    return undefined;
  } catch (thrown) {
    return { name: thrown instanceof Error ? thrown.name : "Error", message: failure("error", thrown).message };
  }
}

export default async function run({ input, ticket }: ThreadJob): Promise<Outcome<unknown>> {
  try {
    handler ??= load();
    const handle = await handler;
    let toldAt = -Infinity;
    const alive = (): void => {
      if (ticket === undefined || performance.now() - toldAt < SIGN_OF_LIFE_MILLISECONDS) return;
      toldAt = performance.now();
      parentPort?.postMessage(ticket);
    };
    alive();
    return { ok: true, value: await handle(input, stop.signal, alive) };
  } catch (thrown) {
    return failure("error", thrown);
  }
}
