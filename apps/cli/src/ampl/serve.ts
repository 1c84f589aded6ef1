import { existsSync } from "node:fs";
import type { Result } from "@stepbound/core";
import { InputError, type Problem } from "@stepbound/model";
import { type SolAnswer, writeSol } from "@stepbound/nl";
import { solve } from "@stepbound/solver";
import { isInputError, messageOf } from "../errors.js";
import { checkOutput, writeOutput } from "../files.js";
import { interruption } from "../interruption.js";
import { load } from "../models/nl.js";
import { type Options, solveSettings } from "../options.js";
import { toSolveOptions } from "../solve-options.js";
import { iterationLog } from "../terminal/iteration-log.js";
import { formatNumber } from "../terminal/numbers.js";
import { print } from "../terminal/output.js";
import { conflictTable } from "../terminal/summary.js";
import { oneLine } from "../terminal/text.js";
import { version } from "../version.js";
import { readAmplOptions } from "./ampl-options.js";

/** `details` are the lines that follow the message. */
type Answer = SolAnswer & { readonly iterations?: number; readonly details?: readonly string[] };

/** To a modelling tool, crossed bounds are an infeasible model and not a broken file. */
function crossedBounds({ variables, rows }: Problem): Answer | undefined {
  for (const { names, lower, upper } of [variables, rows]) {
    const k = lower.findIndex((limit, at) => limit > upper[at]);
    if (k < 0) continue;
    const message = `The lower limit ${lower[k]} of ${names[k]} is above its upper limit ${upper[k]}.`;
    return { status: "infeasible", message, x: variables.start };
  }
  return undefined;
}

function answerOf(result: Result, { variables, rows }: Problem): Answer {
  const objective = `objective ${formatNumber(result.objective, 12)}${result.feasible ? "" : ", not feasible"}`;
  return {
    status: result.status,
    message: result.message,
    feasible: result.feasible,
    sense: result.sense,
    iterations: result.iterations,
    details: [objective, conflictTable(result)].filter(Boolean),
    x: variables.names.map((name) => result.variables[name].value),
    variableMarginals: variables.names.map((name) => result.variables[name].marginal),
    rowMarginals: rows.names.map((name) => result.constraints[name].marginal),
  };
}

async function solveForCaller(problem: Problem, options: Options): Promise<Answer> {
  const how = await toSolveOptions(solveSettings(options));
  const log = options.quiet ? undefined : iterationLog();
  try {
    return answerOf(await solve(problem, { ...how, signal: interruption(), onIteration: log?.add }), problem);
  } catch (error) {
    if (isInputError(error)) throw error;
    return { status: "failed", message: `Unexpected error: ${messageOf(error)}` };
  } finally {
    log?.close();
  }
}

/** Serves `STUB -AMPL key=value…`. Every ending exits with 0, since after another code nobody reads the .sol file. */
export async function serve([file, ...rest]: readonly string[]): Promise<number> {
  if (file === "-AMPL") throw new InputError("-AMPL needs a file first: stepbound STUB -AMPL [key=value]...");
  const options = readAmplOptions(
    process.env.stepbound_options ?? "",
    rest.filter((argument) => argument !== "-AMPL"),
  );
  const stub = /\.nl$/i.test(file) && !existsSync(`${file}.nl`) ? file.slice(0, -".nl".length) : file;
  const opened = performance.now();
  const { problem, files } = load(stub === file ? `${stub}.nl` : file);
  checkOutput(`${stub}.sol`, files);

  const answer = crossedBounds(problem) ?? (await solveForCaller(problem, options));
  const seconds = (performance.now() - opened) / 1000;
  const message = [
    `stepbound ${version()}: ${answer.status}. ${oneLine(answer.message)}`,
    `${answer.iterations ?? 0} iterations, ${seconds.toFixed(4)} seconds`,
    ...(answer.details ?? []),
  ].join("\n");
  writeOutput(`${stub}.sol`, writeSol(problem.header, { ...answer, message }), files);
  print(message);
  return 0;
}
