import { statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { writeNl } from "@stepbound/nl";
import { nlFiles } from "./answers.js";
import { demand, round, tableWriter } from "./figures.js";
import { metered, scratch, scriptPath } from "./processes.js";
import type { Settings } from "./settings.js";
import { tankSchedule } from "./tank-schedule.js";

/** Reads the given files, then generated ones of two sizes, each in a process of its own. */
export async function reading({ paths, only, sizes = [20_000, 200_000] }: Settings): Promise<void> {
  const generated = sizes.map((size) => {
    const path = join(scratch, `tank-schedule-${size}.nl`);
    writeFileSync(path, writeNl(tankSchedule(size)).nl);
    return path;
  });
  const write = tableWriter();
  const costs: number[] = [];
  for (const path of [...nlFiles(paths, only), ...generated]) {
    const run = await metered(scriptPath("first-jacobian"), path);
    const { variables, entries, reading, jacobian, isFilled } = JSON.parse(run.stdout);
    demand(isFilled, `the Jacobian of ${path} is empty`);
    if (generated.includes(path)) costs.push(reading + jacobian);
    write({
      file: basename(path),
      "file, MB": round(statSync(path).size / 2 ** 20),
      variables,
      "Jacobian entries": entries,
      "reading, s": round(reading),
      "first Jacobian, s": round(jacobian),
      "process, s": round(run.seconds),
      "peak, MB": Math.round(run.megabytes),
    });
  }
  const growth = (values: readonly number[]): number => round(values[values.length - 1] / values[0]);
  console.log(`\n${growth(sizes)} times the size takes ${growth(costs)} times as long.`);
}
