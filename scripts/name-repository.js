// The registry accepts provenance only from the repository that a manifest names. The release workflow writes its own
// address into the manifests just before it publishes, so a fork or a move needs no edit.
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { publishedPackages, ROOT } from "./workspace.js";

const address = process.env.REPOSITORY_URL;
if (!address) throw new Error("Set REPOSITORY_URL to the address of the repository that publishes.");
for (const { folder, manifest } of publishedPackages()) {
  const repository = {
    type: "git",
    url: `git+${address}.git`,
    directory: relative(ROOT, folder).replaceAll("\\", "/"),
  };
  writeFileSync(join(folder, "package.json"), `${JSON.stringify({ ...manifest, repository }, null, 2)}\n`);
}
