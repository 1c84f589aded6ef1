import { setTimeout as sleep } from "node:timers/promises";
import { asFinished, inline } from "@stepbound/executor";
import { threads } from "@stepbound/executor/threads";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scale } from "./tasks.js";

vi.setConfig({ testTimeout: 60_000 });

async function open(executor, options = {}, shared = {}) {
  const session = await executor.open(scale, { factor: 2, ...shared }, options);
  onTestFinished(() => session.close());
  return session;
}

describe.each([
  ["inline", inline()],
  ["threads", threads(2)],
])("%s", (_, executor) => {
  test("answers every job once, drawing inputs only as there is room", async () => {
    const session = await open(executor, { expectedJobs: 500 });
    let drawn = 0;
    function* inputs() {
      while (drawn < 500) yield drawn++;
    }
    const values = [];
    let seen = 0;
    for await (const { index, outcome } of asFinished(session, inputs())) {
      expect(drawn - seen++).toBeLessThanOrEqual(session.capacity);
      values[index] = outcome.value;
    }
    expect(seen).toBe(500);
    expect(values).toEqual(Array.from({ length: 500 }, (_, k) => 2 * k));
  });

  test("carries typed arrays, infinities and NaN", async () => {
    const session = await open(executor);
    const outcome = await session.run(Float64Array.of(1, -Infinity, NaN));
    expect(outcome).toEqual({ ok: true, value: Float64Array.of(2, -Infinity, NaN) });
  });

  test("a job that throws or never answers costs only itself", async () => {
    const session = await open(executor);
    expect(await Promise.all([session.run("throw"), session.run("wait", { timeout: 0.1 }), session.run(4)])).toEqual([
      { ok: false, reason: "error", message: "bad job" },
      { ok: false, reason: "timeout", message: "no answer within 0.1 s" },
      { ok: true, value: 8 },
    ]);
  });

  test("a slow job that shows signs of life outlasts its time-out", async () => {
    const session = await open(executor);
    expect((await session.run("slow", { timeout: 1 })).ok).toBe(true);
  });

  test("open rejects with the error of setup", async () => {
    await expect(executor.open(scale, {})).rejects.toMatchObject({ name: "InputError", message: "no factor" });
  });

  test("after an abort a running job hands in what it has, and no other starts", async () => {
    const stop = new AbortController();
    const session = await open(executor, { signal: stop.signal });
    const running = session.run("best so far");
    await sleep(100);
    stop.abort();
    expect(await running).toEqual({ ok: true, value: "early" });
    expect(await session.run(1)).toMatchObject({ reason: "aborted" });
  });

  test("an abort ends an endless stream of jobs that ignore it", async () => {
    const session = await open(executor, { signal: AbortSignal.timeout(500) });
    function* endless() {
      for (;;) yield "wait";
    }
    const reasons = new Set();
    for await (const { outcome } of asFinished(session, endless())) reasons.add(outcome.reason);
    expect([...reasons]).toEqual(["aborted"]);
  });
});

describe("threads", () => {
  test("a job that exits, spins or throws outside its promise costs only itself", async () => {
    const session = await open(threads(1));
    const jobs = ["exit", 1, "spin", 2, "stray", 3].map((job) =>
      session.run(job, job === "spin" ? { timeout: 0.2 } : {}),
    );
    const outcomes = await Promise.all(jobs);
    expect(outcomes.map((outcome) => outcome.value ?? outcome.reason)).toEqual(["crash", 2, "timeout", 4, "crash", 6]);
  });

  test("a thread is set up once", async () => {
    const session = await open(threads(1));
    await session.run(1);
    expect(await session.run("setups")).toEqual({ ok: true, value: 1 });
  });

  test("the setup of a replacement thread is not charged to the next job", async () => {
    const session = await open(threads(1), {}, { setupSeconds: 1.2 });
    await session.run("exit");
    expect(await session.run(1, { timeout: 1 })).toEqual({ ok: true, value: 2 });
  });

  test("a task that its module does not export is refused by name", async () => {
    await expect(threads(1).open({ ...scale, name: "other" }, {})).rejects.toThrow('no task named "other"');
  });

  test("refuses a count below one", () => {
    expect(() => threads(0)).toThrow("1 or more");
  });
});

test("asFinished passes on the loss of an executor", async () => {
  const session = { capacity: 2, run: () => Promise.reject(new Error("connection lost")), close() {} };
  await expect(asFinished(session, [1, 2, 3]).next()).rejects.toThrow("connection lost");
});
