import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../scratch.js";
import { launch, pricesSeen, SIMULATED } from "../study-fixtures.js";

vi.setConfig({ testTimeout: 120_000 });

const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
const timeless = ({ stdout }) => JSON.parse(stdout).map(({ seconds, ...rest }) => rest);

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

async function startRedis() {
  const port = await freePort();
  const child = spawn("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""]);
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  child.stdout.on("data", (text) => (log += text));
  await eventually(() => expect(log).toContain("Ready to accept"));
  return `redis://127.0.0.1:${port}`;
}

async function startWorker(folder, ...args) {
  const worker = launch(folder, "worker", "--jobs", "1", ...args);
  await eventually(() => expect(worker.heard.stderr).toContain("Worker ready"));
  return worker;
}

test("a worker with no files gives the results of local threads", async () => {
  const url = await startRedis();
  const worker = await startWorker(scratch(), "--redis", url);
  const command = ["cases", "alkylation", "--sweep", "price.F1=20:35:16", "--json"];
  const remote = await launch(scratch(), ...command, "--redis", url).ended;
  expect(remote.code).toBe(0);
  expect(timeless(remote)).toEqual(timeless(await launch(scratch(), ...command).ended));
  worker.child.kill("SIGINT");
  expect((await worker.ended).code).toBe(0);
});

test("killing one of two workers in mid-case loses no case and repeats no row, whatever the line ends", async () => {
  const url = await startRedis();
  const folders = [scratch({ ...SIMULATED, hold: "" }), scratch({ ...SIMULATED, hold: "" })];
  const workers = await Promise.all(folders.map((folder) => startWorker(folder, "stall.mjs", "--redis", url)));
  // The study is started from a checkout on Windows.
  const checkout = scratch({ ...SIMULATED, "stall.mjs": `\ufeff${SIMULATED["stall.mjs"].replaceAll("\n", "\r\n")}` });
  const study = launch(checkout, "cases", "stall.mjs", "--sweep", "price=2:21:20", "--json", "--redis", url);
  const holder = () => folders.findIndex((folder) => pricesSeen(folder).includes(6));
  await eventually(() => expect(holder()).not.toBe(-1));
  const victim = holder();
  workers[victim].child.kill("SIGKILL");
  rmSync(join(folders[1 - victim], "hold"));

  const results = timeless(await study.ended);
  expect(results.map((each) => [each.case, each.status, each.objective])).toEqual(
    Array.from({ length: 20 }, (_, k) => [`price=${k + 2}`, "optimal", expect.closeTo((k + 2) ** 2 / 4, 4)]),
  );
});

test("a worker never runs a module that was not on its own command line", async () => {
  const url = await startRedis();
  const folder = scratch(SIMULATED);
  await startWorker(folder, "--redis", url);
  const { code, stderr } = await launch(folder, "cases", "stall.mjs", "--sweep", "price=2:3:2", "--redis", url).ended;
  expect([code, pricesSeen(folder)]).toEqual([2, []]);
  expect(stderr).toContain("start each with: stepbound worker stall.mjs --redis URL");
});

test.each([[["cases", "alkylation"]], [["worker"]]])(
  "%j tells of an unreachable Redis, without the password",
  async (args) => {
    const port = await freePort();
    const { code, stderr } = await launch(
      scratch(),
      ...args,
      "--quiet",
      "--redis",
      `redis://:hunter2@127.0.0.1:${port}`,
    ).ended;
    expect([code, stderr]).toEqual([2, `stepbound: cannot reach Redis at 127.0.0.1:${port}: ECONNREFUSED\n`]);
  },
);
