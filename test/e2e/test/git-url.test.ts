import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/workspace.js";
import { expectAWholeCommand, expectToSolveThePlant, newProject, run, scratch } from "./project.js";

/** A repository of the working tree as it is now, committed or not. */
async function snapshot() {
  const repository = scratch();
  const files = (await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const file of files.filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(repository, file));
  }
  const settings = ["user.name=test", "user.email=", "commit.gpgsign=false"].flatMap((setting) => ["-c", setting]);
  for (const args of [["init"], ["add", "--all"], ["commit", "--message", "Snapshot"]]) {
    await run(repository, "git", ...settings, ...args);
  }
  return `git+${pathToFileURL(repository)}`;
}

test("a git URL installs the command, with GLPK, and the library", async () => {
  const project = newProject();
  await project.install(await snapshot());
  await expectAWholeCommand(project);
  await expectToSolveThePlant(project, "--lp glpk");
  const script = 'import { solve } from "stepbound"; console.log(typeof solve)';
  expect(await project.node("--input-type=module", "--eval", script)).toBe("function\n");
});
