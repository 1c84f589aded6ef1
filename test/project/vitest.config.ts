import { defineConfig } from "vitest/config";

// Compilers and child processes are slow on a busy machine.
export default defineConfig({ test: { testTimeout: 120_000, hookTimeout: 120_000 } });
