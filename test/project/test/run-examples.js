// Runs the compiled examples in turn, and saves what each printed. Loading the packages takes longer than most examples
// do, so they share this process.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const project = process.cwd();
const endings = {};

for (const name of process.argv.slice(2)) {
  // Each has a folder of its own, since some write files.
  const folder = join(project, name);
  mkdirSync(folder);
  process.chdir(folder);
  process.env.STEPBOUND_CACHE = folder;

  const ending = { stdout: "", stderr: "" };
  for (const stream of Object.keys(ending)) {
    process[stream].write = (chunk) => {
      ending[stream] += Buffer.from(chunk);
      return true;
    };
  }
  await import(pathToFileURL(`${folder}.mjs`)).catch(console.error);
  // Node prints its warnings a tick later.
  await setImmediate();
  for (const stream of Object.keys(ending)) delete process[stream].write;
  endings[name] = ending;
}
writeFileSync(join(project, "endings.json"), JSON.stringify(endings));
