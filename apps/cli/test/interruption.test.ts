import { expect, test } from "vitest";
import { scratch } from "./scratch.js";
import { HAS_SIGNALS, stepbound } from "./stepbound.js";

/** Solves a model whose simulator says so and does `stuck` once it is asked to leave the start. */
function solveUntilStuck(stuck, whenStuck) {
  const cwd = scratch({
    "slow.mjs": `import { writeSync } from "node:fs";
      import { Model } from "@stepbound/solver";
      const model = new Model();
      const x = model.variable("x", { lower: 0, upper: 1000, start: 1 });
      const spin = (milliseconds) => { for (const end = Date.now() + milliseconds; Date.now() < end; ); };
      function run({ x }) {
        if (x < 1.1) return { y: x };
        writeSync(2, "stuck");
        ${stuck}
      }
      model.maximize(model.simulator("slow", { inputs: { x }, outputs: ["y"], run }).y);
      export default model;`,
  });
  return stepbound("solve slow.mjs --json", {
    cwd,
    watch: (child) => child.stderr.once("data", () => whenStuck(child)),
  });
}

test.runIf(HAS_SIGNALS).each(["SIGINT", "SIGTERM"])(
  "%s prints the best point so far, though npx sends it again",
  async (signal) => {
    const stuck = "return new Promise(() => setInterval(() => {}, 1000));";
    const { code, stdout } = await solveUntilStuck(stuck, (child) => {
      child.kill(signal);
      // Signals sent together would merge into one.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      child.kill(signal);
    });
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ status: "aborted", feasible: true, objective: 1 });
  },
);

test.runIf(HAS_SIGNALS)("Ctrl-C again ends a process that never pauses", async () => {
  const ending = new Promise((resolve) =>
    solveUntilStuck("spin(Infinity);", (child) => {
      const presses = setInterval(() => child.kill("SIGINT"), 300);
      child.on("exit", (_, signal) => {
        clearInterval(presses);
        resolve(signal);
      });
    }),
  );
  expect(await ending).toBe("SIGINT");
});
