import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { afterAll, expect, test } from "vitest";
import { publishedPackages } from "../../../scripts/workspace.js";
import { entriesOf } from "./entries.js";

const scratch = mkdtempSync(join(tmpdir(), "stepbound-api-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const packages = publishedPackages();
const entries = packages.flatMap(entriesOf);

function configOf({ folder, types }) {
  const compilerOptions = { module: "nodenext", target: "es2023", strict: true, skipLibCheck: true, types: [] };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: entries.map((entry) => entry.types) } },
      apiReport: {
        enabled: true,
        reportFileName: "entry",
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that an export mentions is public, exported or not.
        includeForgottenExports: true,
      },
    },
  });
}

const compilerState = CompilerState.create(configOf(entries[0]));

/** Declarations without their comments, so that rewording one is no change. */
function declarations(entry) {
  const messageCallback = (message) => {
    message.handled = message.logLevel !== "error";
  };
  expect(Extractor.invoke(configOf(entry), { compilerState, localBuild: true, messageCallback }).errorCount).toBe(0);
  const [, code] = readFileSync(join(scratch, "entry.api.md"), "utf8").split(/^```.*$/m);
  return `## ${entry.name}\n\n\`\`\`ts\n${code.replace(/^ *\/\/.*\n/gm, "").trim()}\n\`\`\`\n`;
}

/** The commands and their flags, as the help lists them. */
function commandLine({ folder, manifest }) {
  const listed = (...args) => {
    const help = execFileSync(process.execPath, [join(folder, manifest.bin.stepbound), ...args], { encoding: "utf8" });
    return help.match(/^ {2}\S.*?(?= {2})/gm) ?? [];
  };
  const usage = listed("--help");
  const commands = usage.filter((line) => /^ {2}[a-z]+ /.test(line)).map((line) => line.trim().split(" ")[0]);
  const flags = commands.flatMap((command) => [
    command,
    ...listed(command, "--help").filter((line) => /^ +-/.test(line)),
  ]);
  return `## stepbound\n\n\`\`\`text\n${["usage", ...usage, ...flags].join("\n")}\n\`\`\`\n`;
}

test.each(packages)("the public API of $id is as reported (if the change is meant: pnpm api)", async (found) => {
  const sections = found.manifest.bin ? [commandLine(found)] : entriesOf(found).map(declarations);
  const report = ["# Public API\n\nWritten by `pnpm api`. Do not edit.\n", ...sections].join("\n");
  await expect(report).toMatchFileSnapshot(`../api/${found.id}.md`);
});
