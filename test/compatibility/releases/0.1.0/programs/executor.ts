import assert from "node:assert/strict";
import { asFinished, type Executor, inline } from "@stepbound/executor";
import { threads } from "@stepbound/executor/threads";
import { solve } from "@stepbound/solver";
import { near, wells } from "./shared.js";
import { power } from "./tasks.mjs";

for (const executor of [inline(), threads(1)]) {
  const session = await executor.open(
    power,
    { exponent: 2 },
    { expectedJobs: 3, signal: new AbortController().signal },
  );
  const squares: number[] = [];
  for await (const { index, outcome } of asFinished(session, [1, 2, 3], { timeout: 60 })) {
    if (outcome.ok) squares[index] = outcome.value;
  }
  assert.deepEqual(squares, [1, 4, 9]);
  assert.deepEqual(await session.run(-1), { ok: false, reason: "error", message: "a negative base" });
  await session.close();
}

let jobs = 0;
const mine: Executor = {
  inProcess: false,
  async open(task, shared) {
    const handler = await task.setup(structuredClone(shared));
    return {
      capacity: 1,
      async run(input) {
        jobs++;
        return { ok: true, value: await handler(structuredClone(input), new AbortController().signal, () => {}) };
      },
      async close() {},
    };
  },
};
near((await solve(wells(), { starts: 12, executor: mine })).objective, -32);
assert.ok(jobs > 0);
