import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { differences } from "../harness/differences.js";
import { commandsOf, releasesWith } from "../harness/releases.js";
import { commandLines } from "../harness/reports.js";

const releases = releasesWith("commands.json");
const commands = releases.flatMap(commandsOf);

test.each(releases)("every command and flag of $version is in its command lines", ({ folder }) => {
  const lines = commands.flatMap(({ line, beside }) => [line, beside ?? []].flat()).map((line) => line.split(" "));
  const flags = commandLines(readFileSync(join(folder, "api/cli.md"), "utf8")).filter(
    (line) => !line.startsWith("usage"),
  );
  const isRun = ([command, flag = command]) => lines.some((words) => words[0] === command && words.includes(flag));
  expect(flags.length).toBeGreaterThan(50);
  expect(flags.filter((line) => !isRun(line.split(" ")))).toEqual([]);
});

test("a field that leaves, or changes its type or its value, is a difference", () => {
  const then = { objective: 24, seconds: 1, rows: [{ name: "a" }] };
  const since = (now) => differences(then, { ...then, ...now }, { tolerance: 1e-3 });
  expect(since({ objective: 24.001, seconds: 2, rows: [{ name: "a", unit: "m" }] })).toEqual([]);
  expect(since({ objective: 25 })).toEqual([".objective: 24 is now 25"]);
  expect(since({ seconds: "1" })).toEqual(['.seconds: 1 is now "1"']);
  expect(since({ rows: [{}] })).toEqual(['.rows.0.name: "a" is now undefined']);
  expect(since({ rows: [] })).toEqual([".rows: 1 items are now 0"]);
});
