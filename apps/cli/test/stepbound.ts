import { type ChildProcess, execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

export const BIN: string = fileURLToPath(new URL("../bin/stepbound.js", import.meta.url));

/** Windows has no signals to send: there `kill` always ends a process at once. */
export const HAS_SIGNALS: boolean = process.platform !== "win32";

interface Launch {
  readonly cwd?: string;
  readonly env?: Record<string, string>;
  readonly bin?: string;
  /** Gets the process while it runs. */
  readonly watch?: (child: ChildProcess) => void;
}

/** Runs the built command, with the words of `line` as its arguments. */
export function stepbound(line: string, { cwd, env, bin = BIN, watch }: Launch = {}) {
  return new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) => {
    const options = { cwd, env: { ...process.env, ...env }, timeout: 100_000, killSignal: "SIGKILL" as const };
    const child = execFile(process.execPath, [bin, ...line.split(" ")], options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    watch?.(child);
  });
}
