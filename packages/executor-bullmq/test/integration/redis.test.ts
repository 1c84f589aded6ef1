import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { asFinished } from "@stepbound/executor";
import { bullmq, serve } from "@stepbound/executor-bullmq";
import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import { scale } from "./tasks.js";

vi.setConfig({ testTimeout: 90_000 });

async function start(command, args, readyText) {
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  await new Promise((resolve, reject) => {
    child.stdout.on("data", (text) => String(text).includes(readyText) && resolve());
    child.on("error", reject).on("exit", () => reject(new Error(`${command} ended early`)));
  });
  return child;
}

async function startRedis() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--requirepass", "hunter2"];
  const folder = mkdtempSync(join(tmpdir(), "stepbound-redis-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const launch = () => start("redis-server", [...args, "--dir", folder], "Ready to accept");
  return { child: await launch(), launch, port, url: `redis://:hunter2@127.0.0.1:${port}` };
}

function connect(url) {
  const redis = new Redis(url).on("error", () => {});
  onTestFinished(() => redis.disconnect());
  return redis;
}

const startWorker = (url) =>
  start(process.execPath, [fileURLToPath(new URL("worker-process.js", import.meta.url)), url], "serving");

async function open(url, shared, { task = scale, signal, ...options } = {}) {
  const session = await bullmq(url, options).open(task, shared, { signal });
  onTestFinished(() => session.close());
  return session;
}

test.each(["SIGKILL", "SIGTERM"])("%s to one of two workers loses no job and repeats none", async (signal) => {
  const { url } = await startRedis();
  const [victim, survivor] = await Promise.all([startWorker(url), startWorker(url)]);
  const exited = once(victim, "exit");
  const session = await open(url, { factor: 3, milliseconds: 50 });
  const inputs = Array.from({ length: 100 }, (_, k) => k);
  const values = [];
  const pids = new Set();
  for await (const { outcome } of asFinished(session, inputs)) {
    values.push(outcome.value.scaled[0]);
    pids.add(outcome.value.pid);
    if (outcome.value.pid === victim.pid && !victim.killed) victim.kill(signal);
  }
  expect(values.sort((a, b) => a - b)).toEqual(inputs.map((k) => 3 * k));
  expect(pids).toEqual(new Set([victim.pid, survivor.pid]));
  expect(await exited).toEqual(signal === "SIGTERM" ? [0, null] : [null, "SIGKILL"]);
});

/** Runs 60 jobs, 10 at a time, and checks that each is answered once. `mishaps` come after so many answers. */
async function expectEveryAnswer(url, mishaps) {
  const worker = await startWorker(url);
  const session = await open(url, { factor: 3, milliseconds: 20 }, { capacity: 10 });
  const inputs = Array.from({ length: 60 }, (_, k) => k);
  const values = [];
  for await (const { input, outcome } of asFinished(session, inputs)) {
    values.push([input, outcome.value?.scaled[0] ?? outcome]);
    await mishaps[values.length]?.();
  }
  expect(values.sort(([a], [b]) => a - b)).toEqual(inputs.map((k) => [k, 3 * k]));
  expect(worker.exitCode).toBe(null);
}

test.each(["its last snapshot", "nothing"])("Redis is killed and comes back with %s", async (what) => {
  const { url, child, launch } = await startRedis();
  await expectEveryAnswer(url, {
    5: () => what !== "nothing" && connect(url).save(),
    async 30() {
      child.kill("SIGKILL");
      await once(child, "exit");
      await launch();
    },
  });
});

test("Redis evicts jobs, the lists that hold them, and the session's own keys", async () => {
  const { url } = await startRedis();
  const redis = connect(url);
  const evict = (pattern) => () =>
    redis.eval("for _, key in ipairs(redis.call('keys', ARGV[1])) do redis.call('del', key) end", 0, pattern);
  await expectEveryAnswer(url, {
    5: evict("*:jobs:*-*"),
    20: evict("*:jobs:[wa][ac][it]*"),
    35: evict("*:session:*"),
  });
});

test("a job that crashes or hangs costs only itself, and the session leaves nothing behind", async () => {
  const { url } = await startRedis();
  await startWorker(url);
  const session = await open(url, { factor: 2 });
  const outcomes = await Promise.all([session.run("exit"), session.run("spin", { timeout: 0.2 }), session.run(NaN)]);
  expect(outcomes.map((outcome) => outcome.reason ?? outcome.value.scaled[0])).toEqual(["crash", "timeout", NaN]);
  await session.close();
  expect(await connect(url).keys("*session*")).toEqual([]);
});

test("a worker runs its own code, whatever module the submitter's task names", async () => {
  const { url } = await startRedis();
  const service = await serve(url, { tasks: [scale], jobs: 1, admit: (shared) => ({ factor: shared.factor + 1 }) });
  onTestFinished(() => service.close());
  const elsewhere = await open(url, { factor: 2 }, { task: { ...scale, url: "file:///nowhere.js" } });
  expect((await elsewhere.run(5)).value.scaled[0]).toBe(15);
  const unknown = await open(url, {}, { task: { ...scale, name: "other" } });
  expect(await unknown.run(5)).toEqual({
    ok: false,
    reason: "error",
    message: 'this worker has no task named "other"',
  });
});

test("jobs wait for a worker of their queue, and an abort ends the wait", async () => {
  const { url } = await startRedis();
  await startWorker(url);
  const stop = new AbortController();
  const session = await open(
    url,
    { factor: 2 },
    { queue: "other", signal: stop.signal, onNoWorkers: () => stop.abort() },
  );
  expect(await session.run(1)).toMatchObject({ reason: "aborted" });
});

test("a wrong password is told, and not shown", async () => {
  const { port } = await startRedis();
  await expect(open(`redis://:swordfish@127.0.0.1:${port}`, {})).rejects.toThrow(
    /^cannot reach Redis at 127.0.0.1:\d+: WRONGPASS(?!.*swordfish)/,
  );
  await expect(open(`redis://127.0.0.1:${port}`, {})).rejects.toThrow("NOAUTH");
});

test("the loss of Redis in mid-session is an error, not a wait for ever", async () => {
  const { url, child } = await startRedis();
  const session = await open(url, { factor: 2 });
  const job = session.run(1);
  child.kill("SIGKILL");
  await expect(job).rejects.toThrow(/^lost Redis at 127.0.0.1:\d+: /);
});
