import type { Mixture, Plan, PlannedPool, PlannedProduct } from "@stepbound/blending";
import { formatNumber, formatSigned } from "./numbers.js";
import { sections, table, titledTable } from "./table.js";
import { plain } from "./text.js";

const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;

const money = (value: number): string => formatNumber(value, 9);

function recipeTable({ recipe }: Mixture): string {
  const rows = recipe.map(({ name, amount, fraction }) => [name, amount, percent(fraction)]);
  return table(rows, { header: ["from", "amount", "share"], align: "lrr", indent: 2 });
}

/** Shown only where pools make it differ from the recipe. */
function compositionTable({ recipe, composition }: Mixture): string {
  if (recipe.every(({ name }) => composition.some((component) => component.name === name))) return "";
  const rows = composition.map(({ name, amount, fraction }) => [name, amount, percent(fraction)]);
  return table(rows, { header: ["by component", "amount", "share"], align: "lrr", indent: 2 });
}

function productSection(product: PlannedProduct): string {
  const title = `Product ${plain(product.name)}`;
  if (product.amount === 0) return `${title}: not made`;
  const qualities = product.qualities.map(({ name, value, min, max, giveaway }) => [name, value, min, max, giveaway]);
  return sections(
    `${title}: ${formatNumber(product.amount)} at ${formatNumber(product.price)}\n${recipeTable(product)}`,
    compositionTable(product),
    qualities.length > 0 &&
      table(qualities, { header: ["quality", "value", "min", "max", "give-away"], align: "lrrrr", indent: 2 }),
  );
}

function poolSection(pool: PlannedPool): string {
  const title = `Pool ${plain(pool.name)}`;
  if (pool.amount === 0) return `${title}: not used`;
  const capacity = pool.capacity === undefined ? "" : ` of ${formatNumber(pool.capacity)}`;
  const qualities = pool.qualities.map(({ name, value }) => `${plain(name)} ${formatNumber(value, 4)}`).join(", ");
  return `${title}: ${formatNumber(pool.amount)}${capacity}\n${recipeTable(pool)}${qualities && `\n  gives ${qualities}`}`;
}

function componentTable({ components }: Plan): string {
  const anyEntry = components.some(({ entryPrice }) => entryPrice !== undefined);
  return titledTable(
    anyEntry ? "Components (an unused one would enter at a cost below its entry price)" : "Components",
    components.map(({ name, amount, min, max, cost, entryPrice }) => [name, amount, min, max, cost, entryPrice]),
    { header: ["name", "used", "min", "max", "cost", ...(anyEntry ? ["entry price"] : [])], align: "lrrrrr" },
  );
}

function limitTable({ limits }: Plan): string {
  return titledTable(
    "Limits that bind (marginal: the change in profit as the limit rises by one of its own units)",
    limits.map(({ description, limit, marginal, name }) => [description, limit, formatSigned(marginal), name]),
    { header: ["limit", "at", "marginal", "name for --set"], align: "lrrl" },
  );
}

function conflictTable({ conflict = [] }: Plan): string {
  const anyMove = conflict.some(({ move }) => move !== undefined);
  return titledTable(
    `These limits cannot all hold${anyMove ? " (any one move ends the conflict)" : ""}`,
    conflict.map(({ description, limit, move, name }) => [
      description,
      limit,
      formatSigned(move),
      move === undefined ? undefined : limit + move,
      name,
    ]),
    { header: ["limit", "at", "move by", "to", "name for --set"], align: "lrrrl" },
  );
}

/** A plan as a planner reads it: the money, each recipe, then what holds the profit back. */
export function planTables(plan: Plan): string {
  if (!plan.feasible) return conflictTable(plan) || "No plan that keeps every limit was found.";
  const routes = plan.routeCost === 0 ? "" : ` - routes ${money(plan.routeCost)}`;
  const hasPrices = plan.limits.length > 0 || plan.components.some(({ entryPrice }) => entryPrice !== undefined);
  return sections(
    `Profit ${money(plan.profit)} = sales ${money(plan.revenue)} - components ${money(plan.componentCost)}${routes}`,
    ...plan.products.map(productSection),
    ...plan.pools.map(poolSection),
    componentTable(plan),
    limitTable(plan),
    hasPrices &&
      !plan.confirmed &&
      "Marginals and entry prices were not all confirmed by solving again; try one with --set before relying on it.",
  );
}

/** In place of an unbounded plan, whose amounts mean nothing. */
export function unlimitedSales({ products }: Plan): string {
  const open = products.filter(({ max, amount }) => max === undefined && amount > 0).map(({ name }) => plain(name));
  return `The profit has no limit. Give a max to ${open.length > 0 ? `${open.join(", ")}, or to the components used` : "the routes that earn money"}.`;
}
