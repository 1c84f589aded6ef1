import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { releasesWith, SUITE } from "../harness/releases.js";
import { linesThatLeft, typeProofs } from "../harness/reports.js";
import { typeErrors } from "../harness/type-check.js";

const read = (...path) => (existsSync(join(...path)) ? readFileSync(join(...path), "utf8") : "");
const present = (name) => read(SUITE, "../project/api", name);

function errorsOfProofs(reports) {
  const project = mkdtempSync(join(tmpdir(), "stepbound-api-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  symlinkSync(join(SUITE, "node_modules"), join(project, "node_modules"), "junction");
  const files = reports.flatMap(typeProofs);
  for (const { name, text } of [...files, { name: "package.json", text: '{ "type": "module" }' }]) {
    writeFileSync(join(project, name), text);
  }
  return typeErrors(files.map(({ name }) => join(project, name)));
}

describe.each(releasesWith("api"))("the API of $version", ({ folder }) => {
  const reports = readdirSync(join(folder, "api")).map((name) => ({ name, released: read(folder, "api", name) }));

  test("has lost no line, but for those listed in its widened.txt", () => {
    const left = reports.flatMap(({ name, released }) => linesThatLeft(released, present(name)));
    expect(left.sort()).toEqual(read(folder, "widened.txt").split("\n").filter(Boolean).sort());
  });

  test("is still met by today's types", () => {
    expect(errorsOfProofs(reports.map(({ released }) => released))).toBe("");
  });
});

describe("the check fails", () => {
  test.each([
    ["solver.md", "export { sum }\n", "", "@stepbound/solver sum: export { sum }"],
    ["lp.md", "    readonly message?: string;\n", "", "@stepbound/lp LpFailure: readonly message?: string;"],
    [
      "core.md",
      "readonly thorough?:",
      "readonly thorough:",
      "@stepbound/core OptimizeOptions: readonly thorough?: boolean;",
    ],
    ["cli.md", "  --quiet\n", "", "solve --quiet"],
    ["cli.md", "highs|glpk", "highs", "solve --lp glpk"],
  ])("when %s loses %j", (name, from, to, line) => {
    expect(linesThatLeft(present(name), present(name).replace(from, to))).toEqual([line]);
  });

  test("when a type has narrowed, or asks for more", () => {
    const earlier = `## @stepbound/lp

\`\`\`ts
export interface SparseMatrix { readonly starts: Int32Array; }
export function screenProgram(program: string): unknown;
export function gone(): void;
\`\`\``;
    const errors = errorsOfProofs([earlier]);
    for (const cause of [
      /missing the following .*: columns, values/,
      /Type 'string' is not assignable/,
      /'gone' does not exist/,
    ]) {
      expect(errors).toMatch(cause);
    }
  });
});
