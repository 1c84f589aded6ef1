// TypeDoc writes docs/api from the built declarations. It needs a compiler with a JavaScript API, so this folder has
// TypeScript 6 for it.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Application, Comment, Converter, ReflectionKind, TSConfigReader } from "typedoc";
import { afterAll, expect, test } from "vitest";
import { publishedPackages, ROOT } from "../../../../scripts/workspace.js";
import { entriesOf } from "../entries.js";

const REFERENCE = join(ROOT, "docs/api");
const scratch = mkdtempSync(join(tmpdir(), "stepbound-reference-"));
afterAll(() => rmSync(scratch, { recursive: true }));

// A name is described under the first entry that exports it, so the solver, which exports many again, comes last.
const packages = publishedPackages().sort((a, b) => Number(a.id === "solver") - Number(b.id === "solver"));
const entries = packages.flatMap(entriesOf);

const LAYOUT = {
  router: "module",
  flattenOutputFiles: true,
  excludeScopesInPaths: true,
  hidePageHeader: true,
  useCodeBlocks: true,
  expandObjects: true,
  expandParameters: true,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeAliasPropertiesFormat: "table",
  propertyMembersFormat: "table",
  typeDeclarationFormat: "table",
  tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true, hideSources: true },
  groupOrder: ["Functions", "Classes", "Variables", "Interfaces", "Type Aliases", "*"],
};

function tidy(project) {
  for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter)) {
    if (parameter.name === "__namedParameters") parameter.name = "input";
  }
  // An interface with no comment gets that of one which it extends, which describes only a part of it.
  const textOf = (reflection) => Comment.combineDisplayParts(reflection?.comment?.summary);
  const inheriting = project
    .getReflectionsByKind(ReflectionKind.Interface)
    .filter((each) => each.extendedTypes?.some(({ reflection }) => textOf(reflection) === textOf(each)));
  for (const each of inheriting) each.comment = undefined;
}

async function generate() {
  const compilerOptions = { module: "nodenext", target: "es2023", strict: true, skipLibCheck: true, types: [] };
  const files = entries.map(({ types }) => types);
  const [tsconfig, out] = ["tsconfig.json", "pages"].map((name) => join(scratch, name));
  writeFileSync(tsconfig, JSON.stringify({ compilerOptions, files }));
  const app = await Application.bootstrapWithPlugins(
    {
      ...LAYOUT,
      name: "API reference",
      plugin: ["typedoc-plugin-markdown"],
      entryPoints: files,
      tsconfig,
      readme: "none",
      out,
      disableSources: true,
      excludeExternals: true,
      skipErrorChecking: true,
      logLevel: "Error",
    },
    [new TSConfigReader()],
  );
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    // TypeDoc names a module by its path, in the order of the entry points.
    for (const [k, module] of project.children.entries()) {
      expect(entries[k].types.replaceAll("\\", "/")).toContain(module.name.replace(/\/index$/, ""));
      module.name = entries[k].name;
    }
  });
  const project = await app.convert();
  tidy(project);
  await app.generateOutputs(project);
  expect(app.logger.hasErrors()).toBe(false);
  return out;
}

test("the API reference is up to date (if not: pnpm api)", async () => {
  const out = await generate();
  const pages = readdirSync(out);
  expect(pages).toHaveLength(entries.length + 1);
  for (const page of pages)
    await expect.soft(readFileSync(join(out, page), "utf8")).toMatchFileSnapshot(join(REFERENCE, page));
  expect(
    readdirSync(REFERENCE).filter((page) => !pages.includes(page)),
    "pages to delete",
  ).toEqual([]);
});
