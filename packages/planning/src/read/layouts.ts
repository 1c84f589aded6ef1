import { aliasesOf, LAYOUTS as BLEND, type Layout } from "@stepbound/blending/internal";

const TEXT = "name period amounts unit mode stream side feed quality crude cut follows of per".split(" ");

function layout(required: string, optional: string, base?: Partial<Layout>): Layout {
  const [needed, others] = [required, optional].map((list) => list.split(", ").filter(Boolean));
  return {
    ...base,
    required: [...(base?.required ?? []), ...needed],
    optional: [...(base?.optional ?? []), ...others],
    text: [...(base?.text ?? []), ...[...needed, ...others].filter((column) => TEXT.includes(column))],
  };
}

export type TableName =
  keyof typeof BLEND | "periods" | "units" | "yields" | "shifts" | "assays" | "properties" | "limits" | "stocks";

export const LAYOUTS: Readonly<Record<TableName, Layout>> = {
  components: layout("", "period, lot", BLEND.components),
  products: layout("", "period", BLEND.products),
  pools: BLEND.pools,
  routes: layout("", "min, lot, period, split min, split max, share min, share max", BLEND.routes),
  qualities: layout("", "amounts", BLEND.qualities),
  interactions: BLEND.interactions,
  periods: layout("name", "weight", {
    labels: ["name"],
    aliases: aliasesOf({ name: "period, month, week, quarter", weight: "days, number of days" }),
  }),
  units: layout("name", "min, max, cost, period", {
    labels: ["name"],
    aliases: aliasesOf({
      name: "unit, unit name, process unit",
      max: "capacity",
      cost: "operating cost, variable cost, opex",
    }),
  }),
  yields: layout("unit, mode, stream, side, yield", "cost, period", { labels: ["stream", "unit", "mode"] }),
  shifts: layout("unit, mode, feed, quality, base, step, stream, change", ""),
  assays: layout("unit, mode, crude, cut, yield", "", {
    byQuality: "qualities",
    labels: ["cut", "unit", "mode", "crude"],
  }),
  properties: layout("stream, quality", "value, follows, factor, min, max, period", {
    aliases: aliasesOf({ quality: "property" }),
  }),
  limits: layout("name, of", "per, quality, min, max, period"),
  stocks: layout("stream, max", "opening, min, holding cost, build value, draw cost, period", {
    labels: ["stream"],
    namesSuffice: true,
    aliases: aliasesOf({ max: "capacity", opening: "opening stock, opening inventory, initial" }),
  }),
};

/** In a matrix, every further column is a mode or a crude. */
export const MATRICES: Readonly<Record<"yields" | "assays", Layout>> = {
  yields: layout("unit, stream", "side, cost, period"),
  assays: layout("unit, mode, cut", "quality"),
};

/** The names of the sheets or CSV files that are read. */
export const planTables: readonly string[] = Object.freeze(Object.keys(LAYOUTS));
