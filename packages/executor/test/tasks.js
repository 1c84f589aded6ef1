import { setTimeout as sleep } from "node:timers/promises";

let setups = 0;

export const scale = {
  name: "scale",
  url: import.meta.url,
  async setup({ factor, setupSeconds = 0 }) {
    if (factor === undefined) throw Object.assign(new Error("no factor"), { name: "InputError" });
    await sleep(setupSeconds * 1000);
    setups++;
    return async (job, signal, alive) => {
      if (job === "slow") for (let k = 0; k < 15; k++) await sleep(100).then(alive);
      if (job === "throw") throw new Error("bad job");
      if (job === "exit") process.exit(3);
      if (job === "spin") for (;;);
      if (job === "wait") return new Promise(() => {});
      if (job === "stray") return new Promise(() => setTimeout(() => JSON.parse("{")));
      if (job === "setups") return setups;
      if (job === "best so far") return sleep(60_000, "late", { signal }).catch(() => "early");
      if (job instanceof Float64Array) return job.map((value) => value * factor);
      return job * factor;
    };
  },
};
