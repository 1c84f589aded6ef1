import type { Highs } from "highs";
import load from "highs";

let loading: Promise<Highs> | undefined;
const broken = new WeakSet<Highs>();

/** The thread's one WebAssembly instance of HiGHS, which all models share. */
export function runtime(): Promise<Highs> {
  // Under `nodenext` the package's types describe its CommonJS build, whose default export is not callable.
  loading ??= (load as unknown as () => Promise<Highs>)().catch((cause: unknown) => {
    loading = undefined;
    throw new Error(`HiGHS could not be loaded: ${cause instanceof Error ? cause.message : cause}`);
  });
  return loading;
}

/** After a trap or an abort the instance's memory cannot be trusted, so the next `runtime()` loads a new one. */
export function discard(highs: Highs): void {
  if (!broken.has(highs)) loading = undefined;
  broken.add(highs);
}

export function isDiscarded(highs: Highs): boolean {
  return broken.has(highs);
}
