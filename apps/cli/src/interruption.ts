import type { LoadedModel } from "./models/loaded-model.js";

const EXIT_ON_SECOND_INTERRUPT = 130;

/** npx and pnpm pass on the Ctrl-C that the terminal has already sent to us, so one key press may arrive several times. */
const ECHO_MILLISECONDS = 500;

/** A signal that the first Ctrl-C or SIGTERM aborts, so that the best point can be printed. A second ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let echoesAreOver = false;
  const interrupt = (): void => {
    if (echoesAreOver) process.exit(EXIT_ON_SECOND_INTERRUPT);
    controller.abort();
    // An echo that came while this thread was busy is heard after the timers, but before the immediates.
    setTimeout(() => setImmediate(() => (echoesAreOver = true)), ECHO_MILLISECONDS).unref();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}

/** The same, for a solve on this thread, which hears nothing during a call to the user's code. */
export async function interruptionOf({ problem, isScript }: LoadedModel): Promise<AbortSignal> {
  const signal = interruption();
  // Before Node 20.16, long MILPs have no thread of their own.
  if (isScript || (!process.getBuiltinModule && problem.variables.integer?.includes(1))) {
    const { Worker } = await import("node:worker_threads");
    new Worker(new URL("./watchdog.js", import.meta.url), { workerData: ECHO_MILLISECONDS, execArgv: [] })
      .on("message", () => process.emit("SIGINT", "SIGINT"))
      // Without the watchdog, Ctrl-C is still heard at the next pause.
      .on("error", () => {})
      .unref();
  }
  return signal;
}
