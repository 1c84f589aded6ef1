import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../../scripts/workspace.js";
import { pages, tokensIn } from "./pages.js";

const run = promisify(execFile);

/** A `ts` block starts a program, `ts continued` adds to it, and `text printed` is its output. `ts fragment` is left out. */
function examplesIn({ path, page }) {
  const examples = [];
  for (const { lang, text } of tokensIn(path, "code")) {
    const last = examples.at(-1);
    if (lang === "ts") examples.push({ text, name: `${page.replace(/\W/g, "-")}-${examples.length + 1}` });
    if (lang === "ts continued") last.text += `\n${text}`;
    if (lang === "text printed") last.printed = `${last.printed ?? ""}${text}\n`;
  }
  return examples;
}

describe("the TypeScript examples", () => {
  const examples = pages.flatMap(examplesIn);
  const project = mkdtempSync(join(tmpdir(), "stepbound-docs-"));
  let typeErrors: string;
  afterAll(() => rmSync(project, { recursive: true }));

  beforeAll(async () => {
    symlinkSync(join(ROOT, "test/project/node_modules"), join(project, "node_modules"), "junction");
    for (const { name, text } of examples) writeFileSync(join(project, `${name}.mts`), text);
    const typeRoots = [join(ROOT, "node_modules/@types")];
    const compilerOptions = { module: "nodenext", target: "es2023", strict: true, typeRoots, types: ["node"] };
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const tsc = run(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd: project });
    typeErrors = await tsc.then(
      ({ stdout }) => stdout,
      (error) => error.stdout || error.message,
    );
  });

  test("pass a strict type check", () => {
    expect(examples).not.toEqual([]);
    expect(typeErrors).toBe("");
  });

  describe("run", () => {
    let endings: Record<string, unknown>;
    // The process must also end by itself, so no example may leave a thread or a timer behind.
    beforeAll(async () => {
      const runner = join(ROOT, "test/project/test/run-examples.js");
      const names = examples.map(({ name }) => name);
      const { stderr } = await run(process.execPath, [runner, ...names], { cwd: project, timeout: 110_000 });
      expect(stderr).toBe("");
      endings = JSON.parse(readFileSync(join(project, "endings.json"), "utf8"));
    });

    test.each(examples)("$name", ({ name, printed }) => {
      expect(endings[name]).toMatchObject({ stderr: "", ...(printed && { stdout: printed }) });
    });
  });
});
