import { once } from "node:events";
import { availableParallelism } from "node:os";
import { fingerprintOf } from "@stepbound/files/cases";
import { InputError } from "@stepbound/model";
import { loadBullmq, queueOf } from "../cases/redis.js";
import { type Study, workerTask } from "../cases/worker-task.js";
import { interruption } from "../interruption.js";
import { loadModel } from "../models/load-model.js";
import type { Options } from "../options.js";
import { note } from "../terminal/output.js";
import { counted, oneLine } from "../terminal/text.js";
import { tuneForStudy } from "../warm-up.js";

/** While Redis is away, every attempt to reach it fails alike. */
const REPEAT_MILLISECONDS = 60_000;

export async function run([source]: readonly (string | undefined)[], options: Options): Promise<number> {
  const { redis, jobs = availableParallelism() } = options;
  if (redis === undefined) throw new InputError("worker needs --redis URL");
  tuneForStudy();
  const { serve } = await loadBullmq();
  const model = source === undefined ? undefined : await loadModel(source);
  const own = model && fingerprintOf(model);

  /** Takes only these fields from the queue, so that the one module ever loaded is the one on this command line. */
  function admit(shared: unknown): Study {
    const { version, settings, caseStarts, model: data, fingerprint } = shared as Study;
    if (data !== undefined) return { version, settings, caseStarts, model: data };
    if (!model || fingerprint !== own) throw new Error("a worker was not started with this model");
    if (fingerprintOf(model) !== own) throw new Error(`${source} has changed on a worker; start that worker again`);
    return { version, settings, caseStarts, model: undefined, source };
  }

  const toldAt = new Map<string, number>();
  function onError({ message }: Error): void {
    if (performance.now() - (toldAt.get(message) ?? -Infinity) < REPEAT_MILLISECONDS) return;
    toldAt.set(message, performance.now());
    note(`stepbound: ${oneLine(message)}`);
  }

  const stopped = once(interruption(), "abort");
  const service = await serve(redis, {
    tasks: [workerTask],
    admit,
    extraQueues: own ? [queueOf(own)] : [],
    jobs,
    onError,
  });
  if (!options.quiet) note(`Worker ready on ${service.address}, ${counted(jobs, "job")} at a time. Ctrl-C stops it.`);
  await stopped;
  await service.close();
  return 0;
}
