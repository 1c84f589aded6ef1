// Versions, publishes and installs the last commit, in a clone, against a registry that lives on loopback for this run.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { publishedPackages, ROOT, readManifest, SCOPE } from "./workspace.js";

/** The last release that runs on Node 20. */
const VERDACCIO = "verdaccio@6.8.0";
const STARTUP_SECONDS = 60;

const scratch = mkdtempSync(join(tmpdir(), "stepbound-rehearsal-"));
const clone = join(scratch, "clone");

function run(cwd, [command, ...args], env = {}) {
  console.error(`> ${command} ${args.join(" ")}`);
  const options = { cwd, env: { ...process.env, ...env } };
  return execFileSync(command, args, { ...options, stdio: ["ignore", "pipe", "inherit"], encoding: "utf8" });
}

function project(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/** It has no uplink, so nothing sent to it can travel on. */
function startRegistry(host) {
  const folder = project("registry");
  run(folder, ["npm", "install", "--no-audit", "--no-fund", "--loglevel=error", VERDACCIO]);
  const config = {
    storage: "storage",
    packages: { [`${SCOPE}*`]: { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", level: "error" },
  };
  writeFileSync(join(folder, "config.yaml"), JSON.stringify(config));
  const args = ["node_modules/verdaccio/bin/verdaccio", "--config", "config.yaml", "--listen", host];
  return spawn(process.execPath, args, { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
}

async function untilUp(url) {
  for (let second = 0; second < STARTUP_SECONDS; second++) {
    if ((await fetch(`${url}-/ping`).catch(() => undefined))?.ok) return;
    await sleep(1000);
  }
  throw new Error(`The registry did not start at ${url}`);
}

async function rehearse(host) {
  const url = `http://${host}/`;
  const ourScope = `${SCOPE.slice(0, -1)}:registry=${url}\n`;
  run(scratch, ["git", "clone", "--quiet", ROOT, clone]);
  run(clone, ["pnpm", "install", "--frozen-lockfile"]);
  run(clone, ["pnpm", "release:version"]);
  run(clone, ["pnpm", "install", "--frozen-lockfile"]);
  run(clone, ["pnpm", "lint"]);
  await untilUp(url);

  // The project's settings and the environment both outrank the user's own, whatever registry those name.
  writeFileSync(join(clone, ".npmrc"), `registry=${url}\n${ourScope}//${host}/:_authToken=rehearsal\n`);
  const onlyLoopback = { npm_config_registry: url, NPM_CONFIG_REGISTRY: url };
  for (const key of ["registry", `${SCOPE.slice(0, -1)}:registry`]) {
    assert.equal(run(clone, ["pnpm", "config", "get", key], onlyLoopback).trim(), url);
  }
  run(clone, ["pnpm", "release:publish", "--no-git-tag"], { ...onlyLoopback, REPOSITORY_URL: `${url}stepbound` });

  const { version } = readManifest(clone);
  const packages = publishedPackages(clone);
  for (const { folder, manifest } of packages) {
    const published = await (await fetch(`${url}${manifest.name}`)).json();
    assert.equal(published["dist-tags"]?.latest, version, `${manifest.name} is published`);
    assert.ok(
      readFileSync(join(folder, "CHANGELOG.md"), "utf8").includes(`## ${version}`),
      `${manifest.name}'s changelog`,
    );
  }

  const user = project("user");
  writeFileSync(join(user, ".npmrc"), ourScope);
  run(user, ["npm", "install", "--no-audit", "--no-fund", `${SCOPE}cli`, `${SCOPE}lp-glpk`]);
  const stepbound = (...args) => run(user, [join(user, "node_modules/.bin/stepbound"), ...args]);
  assert.ok(stepbound("--version").includes(version));
  for (const lp of ["highs", "glpk"]) {
    assert.equal(JSON.parse(stepbound("solve", "alkylation", "--lp", lp, "--json", "--quiet")).status, "optimal");
  }
  console.log(`Published ${packages.length} packages at ${version} to ${url}, installed them and solved the plant.`);
}

let registry;
try {
  const host = `127.0.0.1:${await freePort()}`;
  registry = startRegistry(host);
  await rehearse(host);
} finally {
  registry?.kill();
  rmSync(scratch, { recursive: true, force: true });
}
