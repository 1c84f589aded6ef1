import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import type { RunCasesOptions } from "@stepbound/cases";
import { type Journal, openJournal } from "@stepbound/cases/journal";
import { threads } from "@stepbound/executor/threads";
import { fingerprintOf, journalFile, journalFolder } from "@stepbound/files/cases";
import { toData } from "@stepbound/model";
import { messageOf } from "../errors.js";
import type { LoadedModel } from "../models/loaded-model.js";
import { type Options, solveSettings } from "../options.js";
import { savedStart } from "../solve-options.js";
import { version } from "../version.js";
import { redisExecutor } from "./redis.js";
import { type Study, workerTask } from "./worker-task.js";

export interface Subject {
  /** The MODEL and TABLE operands. */
  readonly source: string;
  readonly table: string | undefined;
  readonly model: LoadedModel;
  /** What `--case` and `--set` change in the base. */
  readonly set: Readonly<Record<string, number>>;
  /** Keeps the journal of a ranking apart from that of the model's cases. */
  readonly kind?: "rank";
}

/** Where a study's cases are solved, and where they are kept meanwhile. */
export async function planStudy(
  { source, table, model, set, kind }: Subject,
  options: Options,
  tell: (text: string) => void,
): Promise<RunCasesOptions<Study> & { readonly store?: Journal }> {
  const { redis, jobs = availableParallelism(), cold = false } = options;
  const settings = { ...(model.starts ? { starts: model.starts } : {}), ...solveSettings(options) };
  const start = savedStart(options, model.problem);
  const data = toData(model.problem);
  const fingerprint = fingerprintOf(model, data);
  const caseStarts = options.starts === undefined ? model.caseStarts : undefined;
  const study: Study = { version: version(), settings, caseStarts, model: data };
  const executor =
    redis === undefined ? threads(jobs) : await redisExecutor(redis, data ? undefined : { source, fingerprint }, tell);
  const shared = data ? study : { ...study, ...(redis === undefined ? { source } : { fingerprint }) };

  // Everything that changes answers. A row is keyed on its settings and its start, so an edited table keeps most rows; the
  // table's path and the sweeps only keep one study from discarding the journal of another.
  const identity = [settings, set, start, cold, table && resolve(table), kind ?? options.sweep];
  const onFault = (error: unknown): void =>
    tell(`Finished cases will not survive an interruption: cannot write to ${journalFolder()} (${messageOf(error)}).`);
  let store: Journal | undefined;
  try {
    // A study that 0.1.0 began is finished, not begun again.
    const former = ["0.1.0", data ? fingerprint : fingerprintOf(model, data, true), ...identity];
    store = openJournal(journalFile([study.version, fingerprint, ...identity], former), onFault);
  } catch (error) {
    onFault(error);
  }
  return { executor, worker: { task: workerTask, shared }, timeLimit: settings.timeLimit, set, start, cold, store };
}
