const EXIT_ON_SECOND_INTERRUPT = 130;

/** A signal that the first Ctrl-C or SIGTERM aborts, so that the best point can be printed. A second ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(EXIT_ON_SECOND_INTERRUPT);
    controller.abort();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}
