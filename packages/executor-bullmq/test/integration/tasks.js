import { setTimeout as sleep } from "node:timers/promises";

export const scale = {
  name: "scale",
  url: import.meta.url,
  setup:
    ({ factor, milliseconds = 0 }) =>
    async (job) => {
      if (job === "exit") process.exit(3);
      if (job === "spin") for (;;);
      await sleep(milliseconds);
      return { scaled: Float64Array.of(job * factor), pid: process.pid };
    },
};
