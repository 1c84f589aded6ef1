import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { publishedPackages, ROOT, readManifest, SCOPE } from "../../../scripts/workspace.js";

const packages = publishedPackages();
const read = (...path) => readFileSync(join(...path), "utf8");

describe.each(packages)("$id", ({ id, folder, manifest }) => {
  test("has a complete manifest, the licence and a README with an example", () => {
    expect(manifest).toMatchObject({
      name: SCOPE + id,
      version: readManifest(ROOT).version,
      description: expect.any(String),
      license: "MIT",
      type: "module",
      engines: { node: expect.stringMatching(/^>=20/) },
      files: expect.arrayContaining(["dist"]),
      scripts: { test: expect.any(String) },
    });
    for (const [path, entry] of Object.entries(manifest.exports)) {
      if (path !== "./package.json") expect(Object.keys(entry), path).toEqual(["types", "default"]);
    }
    expect(read(folder, "LICENSE")).toBe(read(ROOT, "LICENSE"));
    expect(read(folder, "README.md")).toMatch(/^```(ts|sh)$/m);
  });

  // A range would let an install pair it with a later `@stepbound/model/internal`, which may change in any release.
  test("depends on its siblings at exactly its own version", () => {
    const siblings = Object.entries(manifest.dependencies ?? {}).filter(([name]) => name.startsWith(SCOPE));
    expect(siblings.filter(([, range]) => range !== "workspace:*")).toEqual([]);
  });
});

test("all packages are released together", () => {
  expect(JSON.parse(read(ROOT, ".changeset/config.json")).fixed).toEqual([[`${SCOPE}*`]]);
});

test("no peer, whose version the user chooses, shares the model's internals", () => {
  const peers = packages.flatMap(({ manifest }) => Object.keys(manifest.peerDependencies ?? {}));
  const reachesModel = (name) => {
    const { dependencies = {} } = packages.find(({ manifest }) => manifest.name === name)?.manifest ?? {};
    return name === `${SCOPE}model` || Object.keys(dependencies).some(reachesModel);
  };
  expect(reachesModel(`${SCOPE}cases`)).toBe(true);
  expect(peers.filter(reachesModel)).toEqual([]);
});

test("the root package, which a git URL installs, names every outside dependency", () => {
  const outside = packages
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith(SCOPE))
    .map((dependency) => dependency.join("@"));
  const named = Object.entries(readManifest(ROOT).dependencies).map((dependency) => dependency.join("@"));
  expect(named.sort()).toEqual([...new Set(outside)].sort());
});

test.each(["project", "e2e", "compatibility"])(
  "test/%s depends on every package, so that all are built first",
  (suite) => {
    const { devDependencies } = readManifest(join(ROOT, "test", suite));
    expect(packages.map(({ manifest }) => manifest.name).filter((name) => !devDependencies[name])).toEqual([]);
  },
);

/** Adds the licence of the package in `folder`, and of all that installing it brings. */
function licences(folder, found = new Map()) {
  const { name, license, dependencies = {} } = readManifest(folder);
  if (found.has(name)) return found;
  found.set(name, license);
  for (const dependency of Object.keys(dependencies)) {
    const places = createRequire(join(folder, "package.json")).resolve.paths(`${dependency}/`);
    licences(realpathSync(places.map((place) => join(place, dependency)).find((path) => existsSync(path))), found);
  }
  return found;
}

test("only lp-glpk brings code that is not under a permissive licence", () => {
  const isPermissive = (licence) =>
    /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BlueOak-1\.0\.0|\(MIT AND Zlib\))$/.test(licence);
  const others = packages.flatMap(({ id, folder }) =>
    [...licences(folder)].filter(([, licence]) => !isPermissive(licence)).map(([name]) => `${id}: ${name}`),
  );
  expect(others).toEqual(["lp-glpk: glpk.js"]);
});
