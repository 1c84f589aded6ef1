import type { Executor } from "@stepbound/executor";
import { InputError } from "@stepbound/model";
import { optionalPackage } from "../optional-package.js";

/** How long a study waits for a worker before it says so. */
const PATIENCE_SECONDS = 2;
/** Any worker may yet come for a model that is data. One that must be named is more likely forgotten, or edited since. */
const NAMED_MODEL_SECONDS = 10;

export const loadBullmq = (): Promise<typeof import("@stepbound/executor-bullmq")> =>
  optionalPackage("@stepbound/executor-bullmq", "--redis", () => import("@stepbound/executor-bullmq"));

/** Only the workers that were started with a model serve its queue. */
export const queueOf = (fingerprint: string): string => `model-${fingerprint}`;

/** An executor on the workers of `url`. `named` is given for a model that they must load themselves. */
export async function redisExecutor(
  url: string,
  named: { readonly source: string; readonly fingerprint: string } | undefined,
  tell: (text: string) => void,
): Promise<Executor> {
  const { bullmq } = await loadBullmq();
  const command = `stepbound worker ${named ? `${named.source} ` : ""}--redis URL`;
  return bullmq(url, {
    queue: named && queueOf(named.fingerprint),
    onNoWorkers(seconds) {
      if (seconds === PATIENCE_SECONDS) tell(`Waiting for a worker; start one with: ${command}`);
      if (!named || seconds < NAMED_MODEL_SECONDS) return;
      throw new InputError(
        `${named.source} holds JavaScript functions, which never travel through Redis, and no worker has this version of it; start each with: ${command}`,
      );
    },
  });
}
