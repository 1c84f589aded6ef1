import { InputError } from "@stepbound/model";
import { suggestion } from "../entry.js";
import { REMARKS_HINT, wholeQuality } from "./headings.js";
import type { Column } from "./sheet.js";

/** For each quality as the components spell it, the keys of the products' columns that limit it. */
export type SpecificationColumns = Map<string, { min?: string; max?: string }>;

export function readSpecificationColumns(
  columns: readonly Column[],
  qualities: readonly Pick<Column, "key" | "name">[],
  lacking = "the components have no quality",
): SpecificationColumns {
  const names = new Map(qualities.map(({ key, name }) => [key, name]));
  const found: SpecificationColumns = new Map();
  for (const { key, place } of columns) {
    const parts = wholeQuality(key);
    const quality = parts && names.get(parts.name);
    if (parts && quality === undefined) {
      const hint = suggestion(parts.name, names.values());
      throw new InputError(`${place}: ${lacking} "${parts.name}"${hint}`);
    }
    if (!parts || quality === undefined) {
      const known = ["min", "max", ...qualities.flatMap(({ name }) => [`${name} min`, `${name} max`])];
      const hint =
        (!names.has(key) && suggestion(key, known)) ||
        `; a specification is a quality and "min" or "max"; ${REMARKS_HINT}`;
      throw new InputError(`${place}: products has no such column${hint}`);
    }
    const ends = found.get(quality) ?? {};
    if (ends[parts.end]) throw new InputError(`${place}: the column "${ends[parts.end]}" is the same specification`);
    found.set(quality, { ...ends, [parts.end]: key });
  }
  return found;
}
