import type { LP, Options, Result } from "glpk.js";

interface Engine {
  solve(lp: LP, options: Options): Result | Promise<Result>;
}

let loading: Promise<Engine> | undefined;
let solving = false;

/**
 * GLPK prints when it aborts, which would corrupt a program's output, and glpk.js has no option against it. It binds
 * the console's methods as it loads, so for that moment they are ones that pass on everything but GLPK's own words.
 */
async function withQuietConsole(load: () => Promise<Engine>): Promise<Engine> {
  const { log, error } = console;
  console.log = (...words) => solving || log.apply(console, words);
  console.error = (...words) => solving || error.apply(console, words);
  try {
    return await load();
  } finally {
    Object.assign(console, { log, error });
  }
}

async function createEngine(): Promise<Engine> {
  const { process, WorkerGlobalScope } = globalThis as {
    process?: { versions?: { node?: string } };
    WorkerGlobalScope?: unknown;
  };
  // The synchronous build runs on Node and in a worker. For a page's main thread glpk.js starts a worker of its own.
  if (process?.versions?.node || WorkerGlobalScope) return withQuietConsole((await import("glpk.js/node")).default);
  return (await import("glpk.js")).default();
}

export function loadEngine(): Promise<Engine> {
  loading ??= createEngine().catch((cause: unknown) => {
    loading = undefined;
    throw new Error(`GLPK could not be loaded: ${cause instanceof Error ? cause.message : cause}`);
  });
  return loading;
}

/** Gives `undefined` when GLPK aborts. An abort damages the engine, so the next call gets a new one. */
export async function runEngine(lp: LP, options: Options): Promise<Result["result"] | undefined> {
  const loaded = loadEngine();
  const engine = await loaded;
  if (loaded !== loading) return runEngine(lp, options);
  try {
    return (await quietly(() => engine.solve(lp, options))).result;
  } catch {
    if (loaded === loading) loading = undefined;
    return undefined;
  }
}

function quietly<Value>(work: () => Value): Value {
  solving = true;
  try {
    return work();
  } finally {
    solving = false;
  }
}
