import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";

const ROOT = join(createRequire(import.meta.url).resolve("typescript/package.json"), "..");

/** Runs a strict `tsc` on the files, and gives its complaints. It emits nothing without `flags`. */
export function typeErrors(files, flags = ["--noEmit"]) {
  const strict = "--ignoreConfig --strict --skipLibCheck --module nodenext --target es2023 --types node".split(" ");
  const cwd = new URL(".", import.meta.url);
  const tsc = spawnSync(process.execPath, [join(ROOT, "bin/tsc"), ...strict, ...flags, ...files], {
    cwd,
    encoding: "utf8",
  });
  return tsc.status === 0 ? "" : tsc.stdout + tsc.stderr || `tsc ended with ${tsc.status}`;
}
