import { defineConfig } from "vitest/config";

// Most tests here start the real command, which is slow on a busy machine.
export default defineConfig({ test: { testTimeout: 120_000 } });
