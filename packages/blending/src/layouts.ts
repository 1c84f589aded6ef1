import type { Blend } from "./blend.js";

export type TableName = Exclude<keyof Blend, "name" | "units">;

/** A table's columns, which are also the fields of its rows in a `Blend`. */
export interface Layout {
  readonly required: readonly string[];
  readonly optional: readonly string[];
  /** The columns that hold no numbers. */
  readonly text: readonly string[];
  /** The field that gathers the columns named after qualities, where the table has them. */
  readonly byQuality?: string;
  /** Other headings for the standard ones, in lower case. `min` and `max` have more, which headings.ts knows. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  /** The columns in which a row of totals would have its label. Absent where "total" is an ordinary name. */
  readonly labels?: readonly string[];
  /** The column whose cells name qualities, unless it is `quality`. */
  readonly namesQualities?: string;
  /** Whether a name by itself is a row, though the table requires further columns. */
  readonly namesSuffice?: boolean;
}

/** From lists such as `{ max: "available, supply" }`. */
export const aliasesOf = (lists: Readonly<Record<string, string>>): Layout["aliases"] =>
  Object.fromEntries(Object.entries(lists).map(([key, list]) => [key, list.split(", ")]));

/** What heads the line of names in a table on its side. */
export const CORNERS = "property, quality, parameter, attribute";

export const LAYOUTS: Readonly<Record<TableName, Layout>> = {
  components: {
    required: ["name", "cost"],
    optional: ["min", "max"],
    text: ["name"],
    byQuality: "qualities",
    labels: ["name"],
    aliases: aliasesOf({
      name: `component, components, component name, blendstock, feedstock, ingredient, material, stream, crude, item, ${CORNERS}`,
      cost: "costs, price, unit cost, unit price, purchase price, purchase cost",
      max: "available, avail, availability, supply, available volume, volume available, available quantity, capacity",
    }),
  },
  products: {
    required: ["name", "price"],
    optional: ["min", "max"],
    text: ["name"],
    byQuality: "specifications",
    labels: ["name"],
    aliases: aliasesOf({
      name: `product, products, product name, grade, blend, item, ${CORNERS}`,
      price: "prices, unit price, sale price, sales price, selling price, netback",
      max: "capacity, demand",
    }),
  },
  pools: {
    required: ["name"],
    optional: ["capacity"],
    text: ["name"],
    labels: ["name"],
    aliases: aliasesOf({ name: "pool, pool name, tank, tank name" }),
  },
  routes: {
    required: ["from", "to"],
    optional: ["max", "cost"],
    text: ["from", "to"],
    labels: ["from", "to"],
    aliases: aliasesOf({
      from: "source, origin",
      to: "destination, target",
      max: "capacity",
      cost: "unit cost, freight, tariff",
    }),
  },
  qualities: {
    required: ["name"],
    optional: ["rule", "exponent"],
    text: ["name", "rule"],
    namesQualities: "name",
    aliases: aliasesOf({ name: "quality, property", rule: "blending rule, basis" }),
  },
  interactions: {
    required: ["quality", "first", "second", "coefficient"],
    optional: [],
    text: ["quality", "first", "second"],
  },
};

/** For each table, and for the routes that are implied when there is no table of them. */
export const MOST_ROWS = 100_000;

/** The names of the sheets or CSV files that make a blend. */
export const blendTables: readonly string[] = Object.freeze(Object.keys(LAYOUTS));
