import { defineConfig } from "vitest/config";

// Installs wait on the network, and one builds the whole repository.
export default defineConfig({ test: { testTimeout: 600_000, hookTimeout: 600_000, maxWorkers: 2 } });
