import { execFile } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished } from "vitest";

/** The base case's optimum, as the thesis gives it. */
const BASE_PROFIT = 56846.8;

/** A user's shell has none of what pnpm sets to find the checkout's packages and to describe the running script. */
const OF_THE_CHECKOUT =
  /^(NODE_PATH|INIT_CWD|TURBO_HASH|npm_(package|lifecycle)_.*|npm_config_(user_agent|verify_deps.*))$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name)));

export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` });
  }
}

/** A folder outside the checkout that lasts for one test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "stepbound-e2e-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An empty project of a user's. */
export function newProject() {
  const folder = scratch();
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  return {
    folder,
    install: (...what) => run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...what),
    installed: () =>
      Object.keys(JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8")).packages)
        .filter(Boolean)
        .map((path) => path.split("node_modules/").at(-1)),
    add: (consumer) => copyFileSync(new URL(`../consumers/${consumer}`, import.meta.url), join(folder, consumer)),
    node: (...args) => run(folder, process.execPath, ...args),
    stepbound: (line) => run(folder, join(folder, "node_modules/.bin/stepbound"), ...line.split(" ")),
  };
}

export async function expectToSolveThePlant(project, flags) {
  const result = JSON.parse(await project.stepbound(`solve alkylation --json ${flags}`));
  expect(result.status).toBe("optimal");
  expect(result.objective).toBeCloseTo(BASE_PROFIT, 1);
}

/** Uses each part of the command that comes from a file or a package of its own. */
export async function expectAWholeCommand(project) {
  await expectToSolveThePlant(project, "--report plant.html");
  expect(readFileSync(join(project.folder, "plant.html"), "utf8")).toContain("<script");

  const rows = JSON.parse(await project.stepbound("cases alkylation --sweep price.F1=24:26:3 --jobs 2 --json"));
  expect(rows.map(({ status }) => status)).toEqual(["optimal", "optimal", "optimal"]);

  await project.stepbound("init blend gasoline");
  expect(JSON.parse(await project.stepbound("solve gasoline --starts 1 --json")).status).toBe("optimal");

  await project.stepbound("init refinery works.xlsx");
  expect(JSON.parse(await project.stepbound("solve works.xlsx --starts 1 --json")).status).toBe("optimal");

  project.add("model.ts");
  expect(JSON.parse(await project.stepbound("solve model.ts --json")).objective).toBeCloseTo(2, 6);
}
