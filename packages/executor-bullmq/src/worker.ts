import { availableParallelism } from "node:os";
import type { Outcome, Session, Task } from "@stepbound/executor";
import { threads } from "@stepbound/executor/threads";
import { type Job, WaitingError, Worker } from "bullmq";
import { atMost, server } from "./connection.js";
import {
  DEFAULT_QUEUE,
  decode,
  encode,
  HEARTBEAT_MILLISECONDS,
  type JobData,
  outcomesKey,
  PREFIX,
  PRESENCE_SECONDS,
  presenceKey,
  SESSION_SECONDS,
  sharedKey,
} from "./protocol.js";

export interface ServeOptions {
  /** All the code this worker will run. A job only names one of these. */
  readonly tasks: readonly Task<never, never, unknown>[];
  /** Turns shared data as it came from the queue into what the task's `setup` gets. A throw refuses the jobs. */
  readonly admit?: (shared: unknown) => unknown;
  /** Queues to serve besides the default one. */
  readonly extraQueues?: readonly string[];
  /** How many jobs run at once, each on a thread. One a core by default. */
  readonly jobs?: number;
  /** Hears of faults that the worker outlives, such as a lost connection. */
  readonly onError?: (error: Error) => void;
}

export interface Service {
  /** The host and port of Redis. */
  readonly address: string;
  /** Hands unfinished jobs back to the queue and disconnects. */
  close(): Promise<void>;
}

/** Jobs run on threads, so the main thread is free to renew locks, and a short one finds a dead worker soon. */
const LOCK_MILLISECONDS = 5000;
/** A job is given up once it has been on this many workers as they died: it may be what kills them. */
const WORKER_DEATHS = 3;
const FAREWELL_MILLISECONDS = 3000;

/** Does jobs from the Redis at `url` until closed. */
export async function serve(url: string, options: ServeOptions): Promise<Service> {
  const { tasks, admit = (shared) => shared, extraQueues = [], jobs = availableParallelism(), onError } = options;
  const executor = threads(jobs);
  const redisServer = server(url);
  const redis = await redisServer.connect();
  const queues = [DEFAULT_QUEUE, ...extraQueues];
  /** By id. Undefined for a session whose shared data is gone: with its submitter, or until that puts it back. */
  const sessions = new Map<string, { opened: Promise<Session<never, unknown> | undefined>; stop: AbortController }>();
  let closing = false;
  const report = (cause: unknown): void => {
    if (!closing) onError?.(redisServer.error("trouble with", cause));
  };

  async function open({ name, data }: Job<JobData>, signal: AbortSignal): Promise<Session<never, unknown> | undefined> {
    const shared = await redis.get(sharedKey(data.session));
    if (shared === null) return undefined;
    const task = tasks.find((task) => task.name === name);
    if (!task) throw new Error(`this worker has no task named ${JSON.stringify(name)}`);
    return executor.open(task, admit(decode(shared)) as never, { signal });
  }

  async function retire(id: string): Promise<void> {
    const session = sessions.get(id);
    sessions.delete(id);
    session?.stop.abort();
    await (await session?.opened.catch(() => undefined))?.close();
  }

  async function answer({ session, ticket }: JobData, outcome: Outcome<unknown>): Promise<void> {
    const key = outcomesKey(session);
    await Promise.all([redis.xadd(key, "*", ticket, encode(outcome)), redis.expire(key, SESSION_SECONDS)]);
  }

  async function perform(job: Job<JobData>, token?: string): Promise<void> {
    const { session: id, input, timeout } = job.data;
    // Redis evicted the job and left its id. The submitter will miss it.
    if (id === undefined) return;
    if (!closing && !sessions.has(id)) {
      const stop = new AbortController();
      sessions.set(id, { opened: open(job, stop.signal), stop });
    }
    const entry = sessions.get(id);
    const session = await entry?.opened;
    if (!session && sessions.get(id) === entry) sessions.delete(id);
    const outcome = await session?.run(decode(input) as never, { timeout: timeout ?? undefined });
    if (closing) {
      await job.moveToWait(token);
      throw new WaitingError();
    }
    // A retired session aborts its jobs, which is no answer to them.
    if (outcome && sessions.get(id) === entry) await answer(job.data, outcome);
  }

  async function beat(): Promise<void> {
    if (redis.status !== "ready") return;
    await Promise.all(queues.map((queue) => redis.set(presenceKey(queue), 1, "EX", PRESENCE_SECONDS)));
    for (const id of [...sessions.keys()]) if (!(await redis.exists(sharedKey(id)))) await retire(id);
  }
  try {
    await beat();
  } catch (cause) {
    redis.disconnect();
    throw redisServer.error("cannot write to", cause);
  }
  const heartbeat = setInterval(() => beat().catch(report), HEARTBEAT_MILLISECONDS);

  const workers = queues.map((queue) =>
    new Worker<JobData>(queue, perform, {
      connection: redis,
      prefix: PREFIX,
      concurrency: jobs,
      lockDuration: LOCK_MILLISECONDS,
      stalledInterval: HEARTBEAT_MILLISECONDS,
      maxStalledCount: WORKER_DEATHS - 1,
    })
      .on("error", report)
      .on("failed", (job, { message }) => {
        if (job?.data.session === undefined) return;
        const outcome: Outcome<never> =
          job.stalledCounter >= WORKER_DEATHS
            ? { ok: false, reason: "crash", message: `${WORKER_DEATHS} workers died while they had this job` }
            : { ok: false, reason: "error", message };
        answer(job.data, outcome).catch(report);
      }),
  );

  return {
    address: redisServer.address,
    async close() {
      closing = true;
      clearInterval(heartbeat);
      const reachable = redis.status === "ready";
      const closed = Promise.allSettled(workers.map((worker) => worker.close(!reachable)));
      const retired = [...sessions.keys()].map(retire);
      await atMost(FAREWELL_MILLISECONDS, Promise.all([closed, ...retired]));
      redis.disconnect();
    },
  };
}
