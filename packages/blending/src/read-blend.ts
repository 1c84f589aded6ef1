import { InputError } from "@stepbound/model";
import type { Blend, MinMax, Rule } from "./blend.js";
import { buildNetwork } from "./build-network.js";
import { keyOf, type Locate, suggestion } from "./entry.js";
import { LAYOUTS, type TableName } from "./layouts.js";
import type { Network } from "./network.js";
import { REMARKS_HINT } from "./reading/headings.js";
import { checkIdleColumn } from "./reading/idle-columns.js";
import { extraColumns } from "./reading/open-table.js";
import { type Opened, readTables, type Tables } from "./reading/open-tables.js";
import type { BlendSheet, Column } from "./reading/sheet.js";

/** For each quality as the components spell it, the keys of the products' columns that limit it. */
type SpecificationColumns = Map<string, { min?: string; max?: string }>;

export function readSpecificationColumns(
  columns: readonly Column[],
  qualities: readonly Pick<Column, "key" | "name">[],
  lacking = "the components have no quality",
): SpecificationColumns {
  const names = new Map(qualities.map(({ key, name }) => [key, name]));
  const found: SpecificationColumns = new Map();
  for (const { key, place } of columns) {
    const parts = (
      /^(?<quality>.+)[ _.-](?<end>min|max)$/.exec(key) ?? /^(?<end>min|max)[ _.-](?<quality>.+)$/.exec(key)
    )?.groups as { quality: string; end: "min" | "max" } | undefined;
    const quality = parts && names.get(parts.quality);
    if (parts && quality === undefined) {
      const hint = suggestion(parts.quality, names.values());
      throw new InputError(`${place}: ${lacking} "${parts.quality}"${hint}`);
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

function noteIdleColumns(tables: Tables, qualities: readonly Column[], limited: SpecificationColumns): string[] {
  const named = new Set([
    "density",
    ...(tables.qualities?.rows.map((row) => keyOf(row.text("name"))) ?? []),
    ...(tables.interactions?.rows.map((row) => keyOf(row.text("quality"))) ?? []),
  ]);
  return qualities
    .filter(({ key, name }) => !named.has(key) && !limited.has(name))
    .map((column) => {
      checkIdleColumn(tables.components, LAYOUTS.components, column);
      return `${column.place} is taken as a quality, though no product has a specification for it`;
    });
}

function noteLooseEnds({ components, pools, products }: Network, locate: Locate): string[] {
  return Object.entries({ components, pools, products }).flatMap(([table, nodes]) =>
    nodes.flatMap((node, i) => {
      const noInlet = node.kind !== "component" && node.inlets.length === 0;
      if (!noInlet && (node.kind === "product" || node.outlets.length > 0)) return [];
      return `${locate(table as "pools", i)}: no route leads ${noInlet ? "to" : "from"} ${node.name}, so it stays idle`;
    }),
  );
}

/** Empty cells come out undefined even where a number is needed: `buildNetwork` says so, with their place. */
function toBlend(name: string, tables: Tables, qualities: readonly Column[], limited: SpecificationColumns): Blend {
  const range = (row: Tables["products"]["rows"][number], keys: { min?: string; max?: string }): MinMax => ({
    min: keys.min === undefined ? undefined : row.number(keys.min),
    max: keys.max === undefined ? undefined : row.number(keys.max),
  });
  return {
    name,
    components: tables.components.rows.map((row) => ({
      name: row.text("name"),
      cost: row.number("cost") as number,
      ...range(row, { min: "min", max: "max" }),
      qualities: Object.fromEntries(qualities.map(({ name, key }) => [name, row.number(key)])),
    })),
    products: tables.products.rows.map((row) => ({
      name: row.text("name"),
      price: row.number("price") as number,
      ...range(row, { min: "min", max: "max" }),
      specifications: Object.fromEntries([...limited].map(([quality, keys]) => [quality, range(row, keys)])),
    })),
    pools: tables.pools?.rows.map((row) => ({ name: row.text("name"), capacity: row.number("capacity") })),
    routes: tables.routes?.rows.map((row) => ({
      from: row.text("from"),
      to: row.text("to"),
      max: row.number("max"),
      cost: row.number("cost"),
    })),
    qualities: tables.qualities?.rows.map((row) => ({
      name: row.text("name"),
      rule: (row.text("rule").toLowerCase() || undefined) as Rule | undefined,
      exponent: row.number("exponent"),
    })),
    interactions: tables.interactions?.rows.map((row) => ({
      quality: row.text("quality"),
      first: row.text("first"),
      second: row.text("second"),
      coefficient: row.number("coefficient") as number,
    })),
  };
}

/**
 * Reads and checks a blend from its sheets. `notes` says what was passed over, and should be shown to the user.
 * Throws `InputError`, with the file, row and column of the fault.
 */
export function readBlend(
  sheets: readonly BlendSheet[],
  name = "blend",
): { readonly blend: Blend; readonly notes: readonly string[] } {
  return readTables(name, sheets, LAYOUTS, "blend", ({ tables, notes, units }: Opened<TableName>) => {
    const qualities = extraColumns(LAYOUTS.components, tables.components);
    const limited = readSpecificationColumns(extraColumns(LAYOUTS.products, tables.products), qualities);
    const idle = noteIdleColumns(tables, qualities, limited);
    const blend = { ...toBlend(name, tables, qualities, limited), ...(units && { units }) };
    const locate: Locate = (table, index, field) => {
      const [, quality, end] = (table === "products" && /^(.+) (min|max)$/.exec(field ?? "")) || [];
      const key = limited.get(quality ?? "")?.[end as "min" | "max"] ?? (field && keyOf(field));
      return tables[table]?.rows[index].place(key) ?? table;
    };
    return { blend, notes: [...notes, ...idle, ...noteLooseEnds(buildNetwork(blend, locate), locate)] };
  });
}
