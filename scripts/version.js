// Consumes the changesets: sets the versions and writes the changelogs. Changesets leaves out the root package, which is
// what a git URL installs, so it follows the others here. The API reports are kept, for later releases to be held to.
import { execSync } from "node:child_process";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publishedPackages, ROOT, readManifest } from "./workspace.js";

execSync("changeset version", { cwd: ROOT, stdio: "inherit" });
const { version } = publishedPackages()[0].manifest;
writeFileSync(join(ROOT, "package.json"), `${JSON.stringify({ ...readManifest(ROOT), version }, null, 2)}\n`);
const kept = join(ROOT, "test/compatibility/releases", version, "api");
if (!existsSync(kept)) cpSync(join(ROOT, "test/project/api"), kept, { recursive: true });
execSync("biome format --write .", { cwd: ROOT, stdio: "inherit" });
