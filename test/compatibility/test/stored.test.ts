import { join } from "node:path";
import { readPlanFiles } from "@stepbound/files/plan";
import { describe, expect, test } from "vitest";
import { BLEND, contentsOf, namesOf, plain } from "../harness/contents.js";
import { differences } from "../harness/differences.js";
import { readJson, releasesWith } from "../harness/releases.js";

describe.each(releasesWith("stored"))("stored with $version", ({ folder }) => {
  const stored = join(folder, "stored");
  const contents = Object.entries(readJson(folder, "recorded/contents.json"));

  test.each(contents)("%s opens whole", async (name, then) => {
    expect(differences(then, await contentsOf(stored, name), { tolerance: 1e-12 })).toEqual([]);
  });

  // The command first decides whether the tables are a blend or a refinery.
  test.each(contents.filter(([name]) => BLEND.test(name)))(
    "%s is the same blend to the command",
    async (name, then) => {
      const { compiled } = await readPlanFiles(join(stored, name));
      expect(plain(namesOf(compiled.problem))).toEqual(then);
    },
  );
});
