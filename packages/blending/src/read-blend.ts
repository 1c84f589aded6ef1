import type { Blend, MinMax, Rule } from "./blend.js";
import { buildNetwork } from "./build-network.js";
import { keyOf, type Locate } from "./entry.js";
import { LAYOUTS, type TableName } from "./layouts.js";
import type { Network } from "./network.js";
import { checkIdleColumn } from "./reading/idle-columns.js";
import { extraColumns } from "./reading/open-table.js";
import { type Opened, readTables, type Tables } from "./reading/open-tables.js";
import type { BlendSheet, Column } from "./reading/sheet.js";
import { readSpecificationColumns, type SpecificationColumns } from "./reading/specification-columns.js";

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
