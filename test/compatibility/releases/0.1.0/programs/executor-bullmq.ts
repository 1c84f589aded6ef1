// Needs a Redis at REDIS_URL.
import assert from "node:assert/strict";
import { bullmq, RedisError, type Service, serve } from "@stepbound/executor-bullmq";
import { power } from "./tasks.mjs";

const url = process.env.REDIS_URL as string;
const service: Service = await serve(url, {
  tasks: [power],
  jobs: 1,
  extraQueues: ["cubes"],
  admit: () => ({ exponent: 3 }),
  onError: assert.ifError,
});
try {
  assert.ok(url.includes(service.address));
  const session = await bullmq(url, { queue: "cubes", capacity: 4, onNoWorkers() {} }).open(power, { exponent: 2 });
  assert.equal(session.capacity, 4);
  assert.deepEqual(await session.run(2), { ok: true, value: 8 });
  await session.close();
} finally {
  await service.close();
}
assert.equal(new RedisError("lost").name, "RedisError");
