import { expect, test } from "vitest";
import { optionalPackage } from "../src/optional-package.js";

const missing = (name) => () =>
  Promise.reject(
    Object.assign(new Error(`Cannot find package '${name}' imported from x`), { code: "ERR_MODULE_NOT_FOUND" }),
  );

test("a missing package gets the command that installs it", async () => {
  await expect(optionalPackage("glpk", "GLPK", missing("glpk"))).rejects.toThrow("npm install glpk");
});

test("a package that is there but broken is not called missing", async () => {
  await expect(optionalPackage("glpk", "GLPK", missing("other"))).rejects.toThrow("Cannot find package 'other'");
});
