import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const SUITE = fileURLToPath(new URL("..", import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The releases that have `part`. Every one has `api`; the rest is there for what a release added. */
export const releasesWith = (part) =>
  readdirSync(join(SUITE, "releases"))
    .map((version) => ({ version, folder: join(SUITE, "releases", version) }))
    .filter(({ folder }) => existsSync(join(folder, part)));

/** The programs of a release. Only the one for BullMQ needs more than Node. */
export const programsOf = ({ folder, version }) =>
  readdirSync(join(folder, "programs"))
    .filter((name) => name.endsWith(".ts") && name !== "shared.ts")
    .map((name) => ({ version, name, path: join(folder, "programs", name), needsRedis: name.includes("bullmq") }));

export const commandsOf = ({ folder, version }) =>
  readJson(folder, "commands.json").map((command) => ({ ...command, folder, version }));
