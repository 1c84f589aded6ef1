import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readAmplOptions } from "../src/ampl/ampl-options.js";
import { scratch } from "./scratch.js";
import { stepbound } from "./stepbound.js";

/** Maximize x·y subject to 2x + 2y ≤ 20, 0 ≤ x ≤ 4 and y ≥ 0. */
const FIELD = `g3 1 1 0; 2 1 1 0 0; 0 1; 0 0; 0 2 0; 0 0 0 1; 0 0 0 0 0; 2 2; 0 0; 0 0 0 0 0
C0;n0;O0 1;o2;v0;v1;x2;0 1;1 1;r;1 20;b;0 0 4;2 0;k1;1;J0 2;0 2;1 2;G0 2;0 0;1 0;`.replaceAll(";", "\n");

async function serve(line, text = FIELD, env = {}) {
  const cwd = scratch({ "field.nl": text });
  const { code } = await stepbound(line, { cwd, env });
  expect(code).toBe(0);
  return readFileSync(join(cwd, "field.sol"), "utf8");
}

describe("-AMPL", () => {
  test("writes duals, primals and bound suffixes", async () => {
    const sol = await serve("field -AMPL");
    expect(sol).toMatch(/^stepbound \d+\.\d+\.\d+: optimal.*\n\d+ iterations, [\d.]+ seconds\n/);
    const numbers = sol.split("Options\n")[1].split("\nobjno 0 0\n")[0].split("\n").map(Number);
    expect(numbers).toEqual([3, 1, 1, 0, 1, 1, 2, 2, 2, 4, 6].map((value) => expect.closeTo(value, 5)));
    expect(Number(sol.match(/\nrc\n0 (.*)/)[1])).toBeCloseTo(2, 5);
  });

  test("exits with 0 on other endings too", async () => {
    expect(await serve("field.nl -AMPL", FIELD.replace("1 20", "1 -1"))).toContain("\nobjno 0 200\n");
    expect(await serve("field -AMPL", FIELD, { stepbound_options: "max_iterations=0" })).toContain("\nobjno 0 403\n");
  });

  test.each([
    ["field -AMPL time_limt=1", FIELD, "did you mean time_limit?"],
    ["field -AMPL", FIELD.slice(0, -30), "field.nl"],
    ["absent -AMPL", FIELD, "cannot read absent.nl"],
  ])("%s writes nothing for bad input", async (line, text, message) => {
    const cwd = scratch({ "field.nl": text });
    expect(await stepbound(line, { cwd })).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(readdirSync(cwd)).toEqual(["field.nl"]);
  });

  test("-v and -= answer as callers expect", async () => {
    expect((await stepbound("-v")).stdout).toMatch(/^stepbound \d+\.\d+\.\d+/);
    expect((await stepbound("-=")).stdout).toMatch(/^time_limit=SECONDS +stop after/m);
  });
});

test("solve takes the names beside a .nl file", async () => {
  const cwd = scratch({ "field.nl": FIELD, "field.col": "width\r\nlength\r\n", "field.row": "\x1b[2Jfence\narea\n" });
  const { stdout } = await stepbound("solve field.nl", { cwd });
  expect(stdout).toMatch(/length +6 /);
  expect(stdout).toMatch(/\\u001b\[2Jfence +<= +20 +\+2\n/);
});

describe("keys", () => {
  test("arguments win over the environment, in every caller's spelling", () => {
    const args = ['method="pslp"', "quiet=True", "time_limit=1e+01", "wantsol=1"];
    expect(readAmplOptions(" method=map  seed 7 lp = 'glpk' ", args)).toEqual({
      method: "pslp",
      quiet: true,
      timeLimit: 10,
      seed: 7,
      lp: "glpk",
    });
  });

  test.each([
    ["quiet seed=1", { quiet: true, seed: 1 }],
    ["", {}],
  ])("%j is read", (text, options) => {
    expect(readAmplOptions(text, [])).toEqual(options);
  });

  test.each(["seed", "seed= lp=glpk", "=", "seed==1", 'lp="glpk', "json=1"])("%j is refused", (text) => {
    expect(() => readAmplOptions(text, [])).toThrow(expect.objectContaining({ name: "InputError" }));
  });
});
