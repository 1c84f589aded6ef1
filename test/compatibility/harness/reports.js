// Compares the API reports of a release with today's.

const entriesOf = (report) =>
  Array.from(report.matchAll(/^## (\S+)\s+```\w+\n([\s\S]*?)^```/gm), ([, entry, code]) => ({ entry, code }));

const DECLARATION = /^(export )?(function|interface|type|class|const) (\w+)/;

/** The command's lines, each under its command, with a line for each of the choices in `a|b`. */
export function commandLines(report) {
  let command;
  const choices = ([word, ...rest]) =>
    word === undefined ? [""] : word.split("|").flatMap((each) => choices(rest).map((tail) => ` ${each}${tail}`));
  return entriesOf(report)[0]
    .code.trim()
    .split("\n")
    .flatMap((line) => {
      if (line[0] === " ") return choices(line.trim().split(" ")).map((words) => command + words);
      command = line;
      return command;
    });
}

/** Each line of a report under its entry point and declaration, since one line may stand in many. Imports are no API. */
function linesOf(report) {
  return entriesOf(report).flatMap(({ entry, code }) => {
    if (entry === "stepbound") return commandLines(report);
    let owner;
    return code.split("\n").flatMap((line) => {
      if (/^(import |[\s};[\]]*$)/.test(line)) return [];
      owner = DECLARATION.exec(line)?.[3] ?? /^export \{ (\w+)/.exec(line)?.[1] ?? owner;
      return `${entry} ${owner}: ${line.trim()}`;
    });
  });
}

export function linesThatLeft(released, present) {
  const kept = new Set(linesOf(present));
  return linesOf(released).filter((line) => !kept.has(line));
}

/**
 * For each entry point, the released declarations as a module, and a module that compiles only if today's can stand in
 * for them: a function or an instance does all that it did, and whatever had a type still has it.
 */
export function typeProofs(released) {
  return entriesOf(released).flatMap(({ entry, code }) => {
    if (entry === "stepbound") return [];
    const name = entry.replace(/\W/g, "-");
    const declared = code.split("\n").flatMap((line) => {
      const [head, isExported, kind, id] = DECLARATION.exec(line) ?? [];
      if (!isExported) return [];
      const generics = /^<.*?>(?= [={]| extends)/.exec(line.slice(head.length))?.[0];
      return { kind, id, type: generics ? `${id}<${generics.split(",").map(() => "any")}>` : id };
    });
    const claims = declared.map(({ kind, id, type }) => {
      if (kind === "class") return `export const is${id} = (value: now.${id}): then.Released${id} => value;`;
      if (kind === "function" || kind === "const") return `export const ${id}: typeof then.${id} = now.${id};`;
      return `export const is${id} = (value: then.${type}): now.${type} => value;`;
    });
    // Programs get their instances from today's classes, so the declarations mean those.
    const withClasses = code.replace(
      /^export class (\w+)/gm,
      `import { $1 } from "${entry}";\nexport class Released$1`,
    );
    const imports = `import * as now from "${entry}";\nimport type * as then from "./${name}-released.js";`;
    return [
      { name: `${name}-released.d.ts`, text: withClasses },
      { name: `${name}.ts`, text: [imports, ...claims].join("\n") },
    ];
  });
}
