import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { programsOf, releasesWith } from "../harness/releases.js";
import { typeErrors } from "../harness/type-check.js";

const releases = releasesWith("programs");

test("every package of the first release has a program", () => {
  const packages = readdirSync(join(releases[0].folder, "api")).map((name) => name.replace(".md", ".ts"));
  const programs = programsOf(releases[0]).map(({ name }) => name);
  expect(packages.filter((name) => !programs.includes(name))).toEqual(["cli.ts"]);
});

describe.each(releases)("the programs of $version", (release) => {
  const programs = programsOf(release);

  test("pass a strict type check", () => {
    expect(typeErrors(programs.map(({ path }) => path))).toBe("");
  });

  // Each holds its own assertions.
  test.each(programs.filter(({ needsRedis }) => !needsRedis))("$name runs", ({ path }) => import(path));
});
