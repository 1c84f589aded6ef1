// Makes a release's stored files, proves its programs, and records what its commands and readers give.
// `../record.js` runs this where `@stepbound/*` is that release.
import { execFileSync } from "node:child_process";
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runCommand } from "./commands.js";
import { contentsOf } from "./contents.js";
import { startRedis } from "./redis.js";
import { commandsOf, programsOf, SUITE } from "./releases.js";
import { typeErrors } from "./type-check.js";

const [version] = process.argv.slice(2);
const folder = join(SUITE, "releases", version);
const [stored, recorded] = [join(folder, "stored"), join(folder, "recorded")];
const save = (name, value) => writeFileSync(join(recorded, `${name}.json`), `${JSON.stringify(value)}\n`);

function provePrograms(redis) {
  const paths = programsOf({ folder, version }).map(({ path }) => path);
  const errors = typeErrors(paths, []);
  if (errors) throw new Error(errors);
  for (const path of paths) {
    execFileSync(process.execPath, [path.replace(/ts$/, "js")], {
      stdio: "inherit",
      env: { ...process.env, REDIS_URL: redis },
    });
  }
  console.log(`${paths.length} programs pass a strict type check, and run.`);
}

/** A finished study deletes its journal, so a second link keeps it. It is then cut short, as a kill would leave it. */
async function recordCommand(command, redis) {
  const kept = join(SUITE, `${command.name}.journal`);
  let [watcher, journal] = [];
  const keep = (cache) => {
    watcher = watch(cache, (_, name) => {
      if (journal || !existsSync(join(cache, name))) return;
      journal = name;
      linkSync(join(cache, name), kept);
    });
  };
  const { outcome, stderr } = await runCommand(command, { redis, watch: command.resumes && keep });
  watcher?.close();
  if (journal) {
    const [, base, ...cases] = readFileSync(kept, "latin1").split("\n");
    writeFileSync(join(stored, "journals", journal), ["", base, ...cases.slice(0, command.resumes)].join("\n"));
  }
  save(command.name, outcome);
  console.log(`${command.name} ends with ${outcome.exitCode}. ${outcome.exitCode === 2 ? stderr.trim() : ""}`);
}

for (const made of [recorded, join(stored, "journals")]) {
  rmSync(made, { recursive: true, force: true });
  mkdirSync(made);
}
await import(pathToFileURL(join(folder, "store.js")));

const redis = await startRedis();
try {
  provePrograms(redis.url);
  for (const command of commandsOf({ folder, version })) await recordCommand(command, redis.url);
} finally {
  redis.stop();
}

const contents = {};
for (const name of readdirSync(stored, { recursive: true }).sort()) contents[name] = await contentsOf(stored, name);
save("contents", contents);
