import { realpathSync } from "node:fs";
import { register } from "node:module";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { InputError, type Model, type Problem } from "@stepbound/model";
import { prepare } from "@stepbound/solver";
import { messageOf } from "../errors.js";
import { readText } from "../files.js";
import { reserveStdout } from "../terminal/output.js";
import type { LoadedModel } from "./loaded-model.js";

let resolved: MessagePort | undefined;
/** The relative imports of each module, by URL. */
const importsOf = new Map<string, string[]>();

function registerHooks(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  register(new URL("./module-hooks.js", import.meta.url), { data: { port: port2 }, transferList: [port2] });
  return port1;
}

/** The module at `url`, and the user's other files that it has imported. */
function urlsBehind(url: string, port: MessagePort): string[] {
  for (let news = receiveMessageOnPort(port); news; news = receiveMessageOnPort(port)) {
    const [importer, imported] = news.message;
    importsOf.set(importer, [...(importsOf.get(importer) ?? []), imported]);
  }
  const urls = new Set([url]);
  for (const each of urls) for (const imported of importsOf.get(each) ?? []) urls.add(imported);
  return [...urls];
}

function place(url: string, line: number | string): string {
  const path = relative(".", fileURLToPath(url));
  return `${path.startsWith("..") ? fileURLToPath(url) : path}:${line}`;
}

/** The innermost line of the user's own files that an error passed through. */
function placeInStack(error: unknown, urls: readonly string[]): string | undefined {
  for (const frame of (error instanceof Error ? (error.stack ?? "") : "").split("\n")) {
    const [, url, line] = frame.match(/(file:\/\/\S+?):(\d+)(?::\d+\)?)?$/) ?? [];
    if (urls.includes(url)) return place(url, line);
  }
  return undefined;
}

/** Node does not say where a module's syntax is wrong, so the files are parsed again to find out. */
async function syntaxFault(urls: readonly string[]): Promise<string | undefined> {
  const { transform } = await import("sucrase");
  for (const url of urls.filter((each) => /\.[cm]?[jt]s$/i.test(each))) {
    try {
      transform(readText(fileURLToPath(url)), { transforms: /ts$/i.test(url) ? ["typescript"] : [] });
    } catch (error) {
      const { loc, message } = error as Error & { loc?: { line: number } };
      if (loc) return `${place(url, loc.line)}: SyntaxError: ${message}`;
    }
  }
  return undefined;
}

async function explain(error: unknown, source: string, urls: readonly string[]): Promise<string> {
  const name = error instanceof Error ? error.name : "Error";
  const kind = name === "Error" || name === "InputError" ? "" : `${name}: `;
  const syntax = name === "SyntaxError" ? await syntaxFault(urls) : undefined;
  return syntax ?? `${placeInStack(error, urls) ?? source}: ${kind}${messageOf(error)}`;
}

async function defaultExport(url: string): Promise<Model | Problem> {
  const exported = await import(url);
  if (exported.default === undefined)
    throw new InputError("it has no default export; end it with `export default model`");
  const model = await (typeof exported.default === "function" ? exported.default() : exported.default);
  if (typeof model?.compile === "function" || typeof model?.evaluate === "function") return model;
  throw new InputError("its default export is not a Model, a Problem, or a function that returns one");
}

/** Runs a user's TypeScript or JavaScript module. Whatever goes wrong in there is bad input. */
export async function load(source: string): Promise<LoadedModel> {
  reserveStdout();
  resolved ??= registerHooks();
  const url = pathToFileURL(realpathSync(source)).href;
  try {
    const problem = prepare(await defaultExport(url));
    return { problem, isScript: true, files: urlsBehind(url, resolved).map((each) => fileURLToPath(each)) };
  } catch (error) {
    throw new InputError(await explain(error, source, urlsBehind(url, resolved)), { cause: error });
  }
}
