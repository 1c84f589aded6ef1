// node record.js VERSION CHECKOUT: rewrites a release's stored/ and recorded/ with a built checkout of it.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { SUITE } from "./harness/releases.js";

const [version, checkout] = process.argv.slice(2);
if (!checkout) throw new Error("usage: node record.js VERSION CHECKOUT");

const release = join("releases", version);
const copy = mkdtempSync(join(tmpdir(), "stepbound-record-"));
try {
  for (const part of ["package.json", "harness", release])
    cpSync(join(SUITE, part), join(copy, part), { recursive: true });
  mkdirSync(join(copy, "node_modules"));
  for (const path of ["test/project/node_modules/@stepbound", "node_modules/typescript", "node_modules/@types"]) {
    symlinkSync(resolve(checkout, path), join(copy, "node_modules", path.split("/").at(-1)), "junction");
  }
  execFileSync(process.execPath, [join(copy, "harness/record.js"), version], { stdio: "inherit" });
  for (const part of ["stored", "recorded"]) {
    rmSync(join(SUITE, release, part), { recursive: true, force: true });
    cpSync(join(copy, release, part), join(SUITE, release, part), { recursive: true });
  }
} finally {
  rmSync(copy, { recursive: true });
}
