import { cpSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { optionalPackage } from "../src/optional-package.js";
import { packageFile } from "../src/package-file.js";
import { scratch } from "./scratch.js";
import { stepbound } from "./stepbound.js";

test("installed with HiGHS alone, it solves, and says what GLPK needs", async () => {
  const cwd = scratch();
  for (const part of ["package.json", "bin", "dist"]) cpSync(packageFile(part), join(cwd, part), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(realpathSync(packageFile("node_modules/highs")), join(cwd, "node_modules/highs"), "junction");
  const bin = join(cwd, "bin/stepbound.js");
  // This also fails if a plain solve comes to load more than it needs.
  expect(await stepbound("solve alkylation --quiet", { bin })).toMatchObject({ code: 0, stderr: "" });
  expect(await stepbound("solve alkylation --lp glpk", { bin })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("npm install @stepbound/lp-glpk"),
  });
});

test("a package that is there but broken is not called missing", async () => {
  const error = Object.assign(new Error("Cannot find package 'other'"), { code: "ERR_MODULE_NOT_FOUND" });
  await expect(optionalPackage("glpk", "GLPK", () => Promise.reject(error))).rejects.toBe(error);
});
