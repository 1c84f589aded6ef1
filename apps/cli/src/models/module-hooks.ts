// Node runs these hooks on a thread of their own, for every import that follows their registration.
import { readFile } from "node:fs/promises";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { decodeText } from "../decode-text.js";

const TYPESCRIPT = /\.m?ts$/i;
const JAVASCRIPT = /\.m?js$/i;
const MODULE_SYNTAX = /^\s*(export\s|import\s*[\s{*"'])/m;
const NOT_FOUND = ["ERR_MODULE_NOT_FOUND", "ERR_UNSUPPORTED_DIR_IMPORT"];

let imports: MessagePort | undefined;

/** `port` hears of each import that is resolved, as [importer's URL, URL]. */
export const initialize: InitializeHook<{ port: MessagePort }> = ({ port }) => {
  imports = port;
};

/** The files that TypeScript's own compiler would take a relative import to mean. */
function alternatives(specifier: string): string[] {
  if (!specifier.startsWith(".")) return [];
  if (/\.m?js$/.test(specifier)) return [specifier.replace(/js$/, "ts")];
  return [".ts", ".js", "/index.ts", "/index.js"].map((ending) => specifier + ending);
}

const find: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!NOT_FOUND.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    // A model outside any project borrows our packages. One that has its own copy has found it by now.
    const attempts = specifier.startsWith("@stepbound/")
      ? [{ path: specifier, parentURL: import.meta.url }]
      : alternatives(specifier).map((path) => ({ path, parentURL }));
    for (const attempt of attempts) {
      const found = await Promise.resolve(next(attempt.path, { ...context, parentURL: attempt.parentURL })).catch(
        () => undefined,
      );
      if (found) return found;
    }
    throw error;
  }
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  const found = await find(specifier, context, next);
  if (specifier.startsWith(".")) imports?.postMessage([parentURL, found.url]);
  return found;
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:")) return next(url, context);
  const filePath = fileURLToPath(url);
  if (TYPESCRIPT.test(filePath)) {
    const { transform } = await import("sucrase");
    const text = decodeText(await readFile(filePath));
    // Sucrase keeps every line in its place, so an error names the right one.
    const { code } = transform(text, { transforms: ["typescript"], disableESTransforms: true, filePath });
    return { format: "module", source: code, shortCircuit: true };
  }
  if (JAVASCRIPT.test(filePath) && !url.includes("/node_modules/")) {
    const source = decodeText(await readFile(filePath));
    // Outside a package of type "module", Node would read `export default` as broken CommonJS.
    if (context.format === "module" || MODULE_SYNTAX.test(source))
      return { format: "module", source, shortCircuit: true };
  }
  return next(url, context);
};
