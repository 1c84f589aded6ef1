import { execFile, spawn } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const BIN = join(createRequire(import.meta.url).resolve("@stepbound/cli/package.json"), "../bin/stepbound.js");

const cellOf = (text) => (text.trim() === "" || Number.isNaN(Number(text)) ? text : Number(text));

/** What a program would take from each kind of file. */
const READERS = {
  html: (text) => /^<!doctype html>/i.test(text),
  csv(text) {
    const [header, ...rows] = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    return rows.map((cells) => Object.fromEntries(header.map((heading, j) => [heading, cellOf(cells[j])])));
  },
  sol: (text) => text.slice(text.indexOf("\nOptions")).trim().split(/\s+/).map(cellOf),
};

/** Runs an entry of `commands.json` in a copy of the stored files. Its journals are in `journals` there. */
export async function runCommand(
  { folder, line, beside, env = {}, writes = [] },
  { redis = "", watch = (_) => {} } = {},
) {
  const cwd = mkdtempSync(join(tmpdir(), "stepbound-compatibility-"));
  cpSync(join(folder, "stored"), cwd, { recursive: true });
  const options = { cwd, env: { ...process.env, ...env, STEPBOUND_CACHE: join(cwd, "journals") }, timeout: 100_000 };
  const argumentsOf = (words) => [BIN, ...words.replace("REDIS_URL", redis).split(" ")];
  const other = beside && spawn(process.execPath, argumentsOf(beside), { ...options, stdio: "inherit" });
  watch(options.env.STEPBOUND_CACHE);
  try {
    const { exitCode, stdout, stderr } = await new Promise((resolve) => {
      const child = execFile(process.execPath, argumentsOf(line), options, (_, stdout, stderr) =>
        resolve({ exitCode: child.exitCode, stdout, stderr }),
      );
    });
    if (exitCode === 2) return { outcome: { exitCode, stdout }, stderr };
    const read = (name) => [name, READERS[name.split(".").at(-1)](readFileSync(join(cwd, name), "utf8"))];
    const json = line.includes("--json") ? JSON.parse(stdout) : undefined;
    return { outcome: { exitCode, json, files: Object.fromEntries(writes.map(read)) }, stderr };
  } finally {
    if (other) await new Promise((resolve) => (other.on("exit", resolve).kill("SIGKILL") ? undefined : resolve(null)));
    rmSync(cwd, { recursive: true });
  }
}
