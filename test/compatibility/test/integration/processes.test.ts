import { afterAll, test, vi } from "vitest";
import { runCommand } from "../../harness/commands.js";
import { differences } from "../../harness/differences.js";
import { startRedis } from "../../harness/redis.js";
import { commandsOf, programsOf, readJson, releasesWith } from "../../harness/releases.js";

const redis = await startRedis();
afterAll(redis.stop);
vi.stubEnv("REDIS_URL", redis.url);

const programs = releasesWith("programs").flatMap(programsOf);
test.each(programs.filter(({ needsRedis }) => needsRedis))("$name of $version runs", ({ path }) => import(path));

const commands = releasesWith("commands.json").flatMap(commandsOf);
test.concurrent.for(commands)("$name of $version ends as it did", async (command, { expect }) => {
  const { folder, name, only, skip = [], resumes = 0 } = command;
  const then = readJson(folder, "recorded", `${name}.json`);
  for (const field of skip) delete then.json[field];
  const { outcome, stderr } = await runCommand(command, { redis: redis.url });
  expect(differences(then, outcome, { tolerance: 1e-3, only }), stderr).toEqual([]);

  // Only a row that comes from the stored journal takes the very same time.
  for (let k = 0; k < resumes; k++) expect(outcome.json[k].seconds).toBe(then.json[k].seconds);
});
