import { type IterationEvent, prepare, solve } from "@stepbound/solver";
import { interruption } from "../interruption.js";
import { loadModel } from "../models/load-model.js";
import { type Options, solveSettings } from "../options.js";
import { openReport } from "../report/report-file.js";
import { readSavedResult } from "../saved-result.js";
import { toSolveOptions } from "../solve-options.js";
import { print, printJson, showsProgress } from "../terminal/output.js";
import { optimaTable, progressLog } from "../terminal/search.js";
import { conflictTable, generalTables, subjectOf, verdict } from "../terminal/summary.js";
import { sections } from "../terminal/table.js";
import { warmUp } from "../warm-up.js";

export async function run([source]: readonly string[], options: Options): Promise<number> {
  warmUp(options);
  const model = await loadModel(source);
  const problem = prepare(model.problem, options);
  const start = options.start === undefined ? undefined : readSavedResult(options.start, problem);
  const how = await toSolveOptions(
    { starts: model.starts, ...solveSettings(options) },
    model.publishedBeta?.(options.case),
  );
  const report = await openReport(options, model);
  const log = showsProgress(options) ? progressLog(problem, how) : undefined;
  const signal = interruption();
  const deadline = performance.now() / 1000 + (how.timeLimit ?? Infinity);
  const history: IterationEvent[] = [];
  const onIteration = (event: IterationEvent): void => {
    log?.observers.onIteration?.(event);
    if (report) history.push(event);
  };
  const result = await solve(problem, { ...how, start, signal, ...log?.observers, onIteration });
  log?.close();
  await model.examine?.(result, problem, (variant, { start, starts }) => {
    const timeLimit = Math.max(Number.MIN_VALUE, deadline - performance.now() / 1000);
    return solve(variant, { ...how, start, starts, signal, timeLimit });
  });

  if (options.json) {
    printJson({ case: options.case, ...result, ...(await model.json?.(result, problem)) });
  } else {
    const tables = (await model.describe?.(result, problem)) ?? generalTables(result);
    print(
      sections(
        verdict(result, subjectOf(problem, options.case)),
        !model.describesConflict && conflictTable(result),
        tables,
        optimaTable(result),
      ),
    );
  }
  report?.writeSolve({ result, history, ...model.report?.(result, problem) });
  return result.status === "optimal" ? 0 : 1;
}
