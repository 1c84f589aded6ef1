import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "github-slugger";
import { expect, test } from "vitest";
import { pages, tokensIn } from "./pages.js";

test.each(pages)("the links in $page lead somewhere", ({ path }) => {
  const leadsSomewhere = (href) => {
    const [file, anchor] = href.split("#").map(decodeURIComponent);
    const target = file ? join(dirname(path), file) : path;
    if (!existsSync(target)) return false;
    if (!anchor || !target.endsWith(".md")) return true;
    const slugger = new GithubSlugger();
    return tokensIn(target, "heading").some(({ text }) => slugger.slug(text) === anchor);
  };
  const local = tokensIn(path, "link", "image").filter(({ href }) => !/^[a-z]+:/.test(href));
  expect(local.map(({ href }) => href).filter((href) => !leadsSomewhere(href))).toEqual([]);
});
