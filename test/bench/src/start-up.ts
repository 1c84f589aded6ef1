import { demand, medianSeconds, repeat, round } from "./figures.js";
import { BIN, execute, scriptPath } from "./processes.js";
import type { Settings } from "./settings.js";

/** The two take turns, so that a busy spell slows both. */
export async function startUp({ repeats }: Settings): Promise<void> {
  const pair = async () => ({
    bare: await execute(process.execPath, [scriptPath("bare-highs")]),
    ours: await execute(process.execPath, [BIN, "solve", "alkylation"]),
  });
  const untimed = await pair();
  demand(Number(untimed.bare.stdout) === 5, "the bare script did not solve its LP");
  demand(/^Status +optimal/m.test(untimed.ours.stdout), "the plant is not solved");
  const pairs = await repeat(repeats, pair);
  const bare = medianSeconds(pairs.map((runs) => runs.bare));
  const ours = medianSeconds(pairs.map((runs) => runs.ours));
  console.log(
    `stepbound solve alkylation takes ${round(1000 * ours)} ms, and a script that loads HiGHS and solves one LP ${round(1000 * bare)} ms: a ratio of ${round(ours / bare)}.`,
  );
}
