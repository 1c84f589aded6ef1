import type { LpBackend, LpInstance } from "@stepbound/lp";

let loading: Promise<LpBackend> | undefined;

/** Loads HiGHS, once a thread. A solve does so by itself; call this to keep the wait out of the first one. */
export function highs(): Promise<LpBackend> {
  loading ??= import("@stepbound/lp-highs")
    .then((adapter) => adapter.highs())
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

/** A back end that is loaded by its first LP, so that bad input and solves that need no LP never wait for it. */
export function lazyBackend(name: string, load: () => Promise<LpBackend>): LpBackend {
  return {
    name,
    open() {
      let instance: LpInstance | undefined;
      let disposed = false;
      const openAndSolve: LpInstance["solve"] = async (program, options) => {
        const opened = await (await load()).open();
        // A time limit or an abort may have ended the solve during the wait.
        if (disposed) {
          opened.dispose();
          return { status: "limit" };
        }
        instance = opened;
        return opened.solve(program, options);
      };
      return {
        solve: (program, options) => (instance ? instance.solve(program, options) : openAndSolve(program, options)),
        basis: () => instance?.basis?.(),
        dispose() {
          disposed = true;
          instance?.dispose();
        },
      };
    },
  };
}

export const defaultLp: LpBackend = lazyBackend("highs", highs);
