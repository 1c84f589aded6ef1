import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { timed } from "./figures.js";

/** Where every child process runs. */
export const scratch: string = mkdtempSync(join(tmpdir(), "stepbound-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const BIN: string = fileURLToPath(
  new URL("bin/stepbound.js", import.meta.resolve("@stepbound/cli/package.json")),
);

/** Makes the main thread print its process's peak memory, in kB, and its CPU time, in µs, as it ends. */
const METER = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  const tell = ({ maxRSS, userCPUTime, systemCPUTime }) => console.error(maxRSS, userCPUTime + systemCPUTime);
  if (isMainThread) process.on("exit", () => tell(process.resourceUsage()));`;

const MEMORY_POLL_MILLISECONDS = 25;

export interface Run {
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
  /** Peak resident memory, or NaN if it was not seen. */
  readonly megabytes: number;
}

/** Linux keeps a high-water mark for each process, for as long as it lives. */
function peakMegabytes(pid?: number): number {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
  } catch {
    return Number.NaN;
  }
}

/** Exit code 1, an ending other than `optimal`, is a result here. So is being killed after `limit` seconds. */
export function execute(command: string, args: readonly string[], limit = 0): Promise<Run> {
  const env = { ...process.env, STEPBOUND_CACHE: scratch };
  const options = {
    cwd: scratch,
    env,
    maxBuffer: 2 ** 29,
    timeout: Math.ceil(1000 * limit),
    killSignal: "SIGKILL" as const,
  };
  return timed(
    () =>
      new Promise<Omit<Run, "seconds">>((done, fail) => {
        let megabytes = Number.NaN;
        const poll = setInterval(() => {
          megabytes = peakMegabytes(child.pid) || megabytes;
        }, MEMORY_POLL_MILLISECONDS);
        const child = execFile(command, args, options, (error, stdout, stderr) => {
          clearInterval(poll);
          if (error && error.code !== 1 && !error.signal) fail(error);
          else done({ stdout, stderr, megabytes });
        });
      }),
  );
}

/** A whole run of a Node script, start-up included, with its exact peak memory and its CPU seconds. */
export async function metered(script: string, ...args: string[]): Promise<Run & { cpu: number }> {
  const run = await execute(process.execPath, ["--import", METER, script, ...args]);
  const [kilobytes, microseconds] = run.stderr.trim().split(/\s/).slice(-2).map(Number);
  return { ...run, megabytes: kilobytes / 1024, cpu: microseconds / 1e6 };
}

export const scriptPath = (name: string): string => fileURLToPath(new URL(`scripts/${name}.js`, import.meta.url));
