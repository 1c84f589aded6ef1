import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readNl } from "@stepbound/nl";
import { type Answer, judgeSol } from "./answers.js";
import { BIN, execute, type Run, scratch } from "./processes.js";

export const STEPBOUND: readonly string[] = [process.execPath, BIN];

export interface Attempt extends Run, Answer {
  /** The seconds of solving that Ipopt reports of itself. NaN for other solvers. */
  readonly reported: number;
}

/** Older releases of Ipopt give their own time and that of the model apart. */
function reportedSeconds(log: string): number {
  const parts = Array.from(log.matchAll(/^Total (?:CPU secs|seconds) in .*=\s*([\d.]+)/gm), ([, part]) => Number(part));
  return parts.length > 0 ? parts.reduce((a, b) => a + b) : Number.NaN;
}

/** Runs a solver on the text of an .nl file, as Pyomo would, and checks its answer. It is killed at the limit. */
export async function attempt(
  [command, ...args]: readonly string[],
  nl: Uint8Array | string,
  limit: number,
): Promise<Attempt> {
  const answer = join(scratch, "model.sol");
  writeFileSync(join(scratch, "model.nl"), nl);
  rmSync(answer, { force: true });
  const run = await execute(command, [...args, "model", "-AMPL"], limit);
  return { ...run, ...(await judgeSol(readNl(nl), answer)), reported: reportedSeconds(run.stdout) };
}
