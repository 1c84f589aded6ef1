import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { marked } from "marked";
import { ROOT } from "../../../scripts/workspace.js";

/** Hidden, installed and generated folders hold no manual. */
const SKIPPED = /^(\..*|node_modules|dist|api|releases|CHANGELOG\.md)$/;

function pagesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !SKIPPED.test(name))
    .flatMap((entry) => (entry.isDirectory() ? pagesIn(join(folder, entry.name)) : [join(folder, entry.name)]))
    .filter((path) => path.endsWith(".md"));
}

export function tokensIn(path, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(path, "utf8")), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

export const pages = pagesIn(ROOT).map((path) => ({ path, page: relative(ROOT, path) }));
