import { statSync } from "node:fs";
import { extname } from "node:path";
import { InputError, nearest } from "@stepbound/model";
import { onFile } from "../files.js";
import type { LoadedModel } from "./loaded-model.js";

/** Imports a loader, so that a run pays only for its own kind of model. */
type Loader = () => Promise<{ load(source: string): LoadedModel | Promise<LoadedModel> }>;

const plant: Loader = () => import("./plant.js");
const script: Loader = () => import("./module.js");

const BUILT_IN = new Map<string, Loader>([
  ["alkylation", plant],
  ["alkylation-soft", plant],
]);

const FOLDER = "a folder";

/** By extension in lower case, or FOLDER. */
const BY_KIND = new Map<string, Loader>([
  [".nl", () => import("./nl.js")],
  [".ts", script],
  [".mts", script],
  [".js", script],
  [".mjs", script],
  [".cjs", script],
  [".xlsx", () => import("./blend.js")],
  [".xlsm", () => import("./blend.js")],
  [FOLDER, () => import("./blend.js")],
]);

function loaderOf(source: string): Loader {
  const builtIn = BUILT_IN.get(source);
  if (builtIn) return builtIn;
  const found = onFile("read", source, () => statSync(source, { throwIfNoEntry: false }));
  if (!found) {
    const match = extname(source) === "" ? nearest(source, [...BUILT_IN.keys()]) : undefined;
    throw new InputError(`cannot read ${source}: no such file or folder${match ? `; did you mean ${match}?` : ""}`);
  }
  const loader = BY_KIND.get(found.isDirectory() ? FOLDER : extname(source).toLowerCase());
  if (loader) return loader;
  throw new InputError(`${source} is not a model; expected ${[...BY_KIND.keys(), ...BUILT_IN.keys()].join(", ")}`);
}

/** Loads the MODEL operand. A worker can load the same model from the same text. */
export async function loadModel(source: string): Promise<LoadedModel> {
  return (await loaderOf(source)()).load(source);
}
