import { expect, test } from "vitest";
import { scratch } from "./scratch.js";
import { stepbound } from "./stepbound.js";

const MODEL = `import { Model } from "@stepbound/solver";
const model = new Model();
const x = model.variable("x", { lower: 0, upper: model.parameter("top", 2) });
model.minimize(x);
model.maximize(x);
export default model;
`;

test.each(["solve", "check", "compare", "cases --sweep top=1:2:2 --jobs 1"])(
  "%s tells once of a second objective",
  async (line) => {
    const [command, ...flags] = line.split(" ");
    const cwd = scratch({ "model.mjs": MODEL });
    const { code, stdout, stderr } = await stepbound([command, "model.mjs", ...flags, "--json"].join(" "), { cwd });
    expect(code, stderr).toBe(0);
    expect(stderr.match(/^stepbound: note: The objective was set 2 times.*maximize/gm)).toHaveLength(1);
    if (command !== "compare") expect(stdout).toMatch(/"notes": ?\[\s*"The objective was set 2 times/);
  },
);
