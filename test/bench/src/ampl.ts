import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readNl } from "@stepbound/nl";
import { type Answer, judgeSol } from "./answers.js";
import { BIN, execute, type Run, scratch } from "./processes.js";

export const STEPBOUND: readonly string[] = [process.execPath, BIN];

export interface Attempt extends Run, Answer {
  /** The seconds of solving that the solver reports of itself, or NaN. */
  readonly reported: number;
}

/** From Ipopt's log, where older releases give the model's time apart, or else from the message of the .sol file. */
function reportedSeconds(log: string, sol: string): number {
  const parts = Array.from(log.matchAll(/^Total (?:CPU secs|seconds) in .*=\s*([\d.]+)/gm), ([, part]) => Number(part));
  return parts.length > 0 ? parts.reduce((a, b) => a + b) : Number(/([\d.]+) seconds/.exec(sol)?.[1]);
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
  const sol = existsSync(answer) ? readFileSync(answer, "utf8") : "";
  return { ...run, ...(await judgeSol(readNl(nl), answer)), reported: reportedSeconds(run.stdout, sol) };
}
