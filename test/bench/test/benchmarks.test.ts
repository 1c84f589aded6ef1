import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { writeNl } from "@stepbound/nl";
import { afterAll, expect, test } from "vitest";
import { judge } from "../src/answers.js";
import { tankSchedule } from "../src/tank-schedule.js";

const folder = mkdtempSync(join(tmpdir(), "stepbound-bench-"));
writeFileSync(join(folder, "tank.nl"), writeNl(tankSchedule(20)).nl);
afterAll(() => rmSync(folder, { recursive: true }));

/** The command speaks the AMPL protocol, so it can be its own peer. */
const peer = "node_modules/.bin/stepbound";

test.for([
  [
    ["plant", "--only", "base", "--repeats", "1", "--peer", peer],
    /SLSQP: a geometric mean of \d.*\n.*reported: a geometric mean of \d/,
  ],
  [["start-up", "--repeats", "1"], /a ratio of \d/],
  [["growing", "--sizes", "20"], /Stepbound solved 1 of 1/],
  [["control", "--sizes", "600"], /Stepbound solved 1 of 1/],
  [["files", folder, "--peer", peer], /Of the 1 that both solved, 1 have the same objective/],
  [["factorization", "--sizes", "100", "--repeats", "1"], /2×2 pivots \| 100 \| \d+ \| plain/],
  [["share", folder], /\| tank \| optimal \|/],
  [["reading", "--sizes", "20,200"], /10 times the size takes \d/],
])("%j runs and its answers hold", async ([args, expected], { skip }) => {
  skip(process.platform === "win32" && args.includes(peer), "on Windows only a shell can start this peer");
  const { stdout } = await promisify(execFile)(process.execPath, ["dist/main.js", ...args]);
  expect(stdout).toMatch(expected);
});

test("a claimed optimum counts only if its point is feasible", async () => {
  const problem = tankSchedule(5);
  expect(await judge(problem, Float64Array.of(0, 0, 0, 50, 1), true)).toMatchObject({ solved: true });
  expect(await judge(problem, Float64Array.of(0, 0, 1, 50, 1), true)).toMatchObject({ solved: false });
  expect(await judge(problem, Float64Array.of(0, 0, 45, 5, 1), true)).toMatchObject({ solved: false });
});
