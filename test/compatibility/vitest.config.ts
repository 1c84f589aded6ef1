import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Compilers and child processes are slow on a busy machine.
    testTimeout: 120_000,
    // The packages and HiGHS load once.
    isolate: false,
    fileParallelism: false,
    maxConcurrency: 2,
    // Node loads the built packages, as it does for a user.
    server: { deps: { external: [/\/dist\//] } },
  },
});
