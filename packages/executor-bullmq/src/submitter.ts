import { randomUUID } from "node:crypto";
import type { Executor, Failure, Outcome, Session } from "@stepbound/executor";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { atMost, type Server, server } from "./connection.js";
import { Ledger } from "./ledger.js";
import {
  DEFAULT_QUEUE,
  decode,
  encode,
  HEARTBEAT_MILLISECONDS,
  type JobData,
  outcomesKey,
  PREFIX,
  presenceKey,
  SESSION_SECONDS,
  sharedKey,
} from "./protocol.js";

export interface BullmqOptions {
  /** Only workers that serve this queue get the jobs. */
  readonly queue?: string;
  /** How many jobs may be unfinished at once: at least the threads of all workers together. 512 by default. */
  readonly capacity?: number;
  /** Called every second while jobs wait and no worker serves the queue. A throw ends the session with that error. */
  readonly onNoWorkers?: (seconds: number) => void;
}

/** Redis counts as lost after this many heartbeats in a row go unanswered. */
const MISSED_HEARTBEATS = 8;
/** How long a closing session waits for Redis to delete its keys, which expire in any case. */
const FAREWELL_MILLISECONDS = 1000;
const ABORTED: Failure = { ok: false, reason: "aborted", message: "the job was aborted" };

/** Runs jobs on the workers that `serve` the Redis at `url`. */
export function bullmq(url: string, options: BullmqOptions = {}): Executor {
  const redisServer = server(url);
  return {
    inProcess: false,
    async open(task, shared, { signal } = {}) {
      const encoded = encode(shared);
      const connections: Redis[] = [];
      try {
        connections.push(await redisServer.connect());
        connections.push(await redisServer.connect());
        const [commands, reader] = connections;
        const id = randomUUID();
        await commands.set(sharedKey(id), encoded, "EX", SESSION_SECONDS).catch((cause) => {
          throw redisServer.error("cannot write to", cause);
        });
        return startSession({ id, task: task.name, shared: encoded, redisServer, commands, reader, signal }, options);
      } catch (error) {
        for (const connection of connections) connection.disconnect();
        throw error;
      }
    },
  };
}

interface Link {
  readonly id: string;
  readonly task: string;
  readonly shared: string;
  readonly redisServer: Server;
  readonly commands: Redis;
  /** Blocks while it waits for outcomes. */
  readonly reader: Redis;
  readonly signal: AbortSignal | undefined;
}

function startSession<Input, Output>(
  { id, task, shared, redisServer, commands, reader, signal }: Link,
  { queue: queueName = DEFAULT_QUEUE, capacity = 512, onNoWorkers }: BullmqOptions,
): Session<Input, Output> {
  const queue = new Queue<JobData>(queueName, {
    connection: commands,
    prefix: PREFIX,
    defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    streams: { events: { maxLen: 100 } },
  });
  queue.on("error", () => {});
  const pending = new Ledger<{ data: JobData; settle(outcome: Outcome<Output> | Promise<never>): void }>(
    id,
    ({ data }, jobId) => void queue.add(task, data, { jobId }).catch(lose),
  );
  let tickets = 0;
  /** Once the session has ended, what every job gets. */
  let ending: (() => Failure | Promise<never>) | undefined;

  const end = (answer: () => Failure | Promise<never>): void => {
    ending ??= answer;
    for (const { settle } of pending.takeAll()) settle(ending());
  };
  const abort = (): void => end(() => ABORTED);
  const fail = (error: unknown): void => end(() => Promise.reject(error));
  const lose = (cause: unknown): void => fail(redisServer.error("lost", cause));
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);

  async function readOutcomes(): Promise<void> {
    while (!ending) {
      // Always from the start, since what was read is deleted: a stream that was lost may count its entries anew.
      const streams = await reader.xread("COUNT", capacity, "BLOCK", 0, "STREAMS", outcomesKey(id), "0");
      const entries = streams?.[0][1] ?? [];
      for (const [, [ticket, encoded]] of entries) {
        const outcome = decode(encoded) as Outcome<Output>;
        pending.take(Number(ticket))?.settle(outcome);
      }
      if (entries.length > 0) reader.xdel(outcomesKey(id), ...entries.map(([entry]) => entry)).catch(lose);
    }
  }
  readOutcomes().catch(lose);

  let missed = 0;
  let secondsAlone = 0;
  async function beat(): Promise<void> {
    if (++missed > MISSED_HEARTBEATS) return lose(`no answer for ${MISSED_HEARTBEATS} s`);
    // Beats that piled up while Redis was away would all audit at once.
    if (missed > 1) return;
    const [alive, hasWorkers, queued] = await Promise.all([
      commands.expire(sharedKey(id), SESSION_SECONDS),
      commands.exists(presenceKey(queueName)),
      pending.size > 0 ? queue.getRanges(["wait", "active"], 0, -1) : [],
      commands.expire(outcomesKey(id), SESSION_SECONDS),
    ]);
    if (!alive && !ending) await commands.set(sharedKey(id), shared, "EX", SESSION_SECONDS);
    missed = 0;
    pending.audit(new Set(queued));
    secondsAlone = hasWorkers || pending.size === 0 ? 0 : secondsAlone + HEARTBEAT_MILLISECONDS / 1000;
    try {
      if (secondsAlone > 0) onNoWorkers?.(secondsAlone);
    } catch (error) {
      fail(error);
    }
  }
  const heartbeat = setInterval(() => beat().catch(lose), HEARTBEAT_MILLISECONDS);

  return {
    capacity,
    run: (input, { timeout } = {}) =>
      new Promise((settle) => {
        if (ending) return settle(ending());
        const ticket = tickets++;
        const data: JobData = { session: id, ticket, input: encode(input), timeout };
        pending.add(ticket, { data, settle });
      }),
    async close() {
      signal?.removeEventListener("abort", abort);
      clearInterval(heartbeat);
      abort();
      const farewell = Promise.allSettled([commands.del(sharedKey(id), outcomesKey(id)), queue.close()]);
      await atMost(FAREWELL_MILLISECONDS, farewell);
      commands.disconnect();
      reader.disconnect();
    },
  };
}
