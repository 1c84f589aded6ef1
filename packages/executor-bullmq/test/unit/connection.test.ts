import { once } from "node:events";
import { createServer } from "node:net";
import { bullmq, RedisError, serve } from "@stepbound/executor-bullmq";
import { expect, onTestFinished, test, vi } from "vitest";
import { server as redisAt } from "../../src/connection.js";

vi.setConfig({ testTimeout: 30_000 });

const task = { name: "none", url: import.meta.url, setup: () => () => 0 };

async function listen(onConnection) {
  const server = createServer((socket) => onConnection(socket.on("error", () => {}))).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, port: server.address().port };
}

test("a closed port is named, without the password", async () => {
  const { server, port } = await listen(() => {});
  await once(server.close(), "close");
  const url = `redis://planner:hunter2@127.0.0.1:${port}`;
  const expected = new RedisError(`cannot reach Redis at 127.0.0.1:${port}: ECONNREFUSED`);
  await expect(bullmq(url).open(task, {})).rejects.toEqual(expected);
  await expect(serve(url, { tasks: [] })).rejects.toEqual(expected);
});

test("a server that never answers is given up", async () => {
  const { port } = await listen((socket) => socket.resume());
  await expect(bullmq(`redis://127.0.0.1:${port}`).open(task, {})).rejects.toThrow("no answer within 3 s");
});

test("a password that the server repeats is masked", async () => {
  const { port } = await listen((socket) => socket.on("data", () => socket.write("-ERR bad word hun/ter2\r\n")));
  await expect(bullmq(`redis://:hun%2Fter2@127.0.0.1:${port}`).open(task, {})).rejects.toThrow("bad word ***");
});

test("an error with one of BullMQ's numeric codes is told by its message", () => {
  const cause = Object.assign(new Error("Missing key for job 7.\nmoveToFinished"), { code: -1 });
  for (const url of ["redis://127.0.0.1:1", "redis://:hunter2@127.0.0.1:1"]) {
    const { message } = redisAt(url).error("trouble with", cause);
    expect(message).toBe("trouble with Redis at 127.0.0.1:1: Missing key for job 7.");
  }
});

test.each([
  "hunter2",
  "http://:hunter2@localhost",
  "redis://:hunter2#x@localhost",
  "redis://hunter2:12/3@localhost",
  "redis://hunter2:12?3@localhost",
  "redis://:hunter2%@localhost",
  "redis://:hunter2%ff@localhost",
])("the malformed URL %s is refused and not repeated", (url) => {
  expect(() => bullmq(url)).toThrow(/^the Redis URL must read (?!.*hunter2)/);
});
