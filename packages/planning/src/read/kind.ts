import type { BlendSheet } from "@stepbound/blending";
import { LAYOUTS as BLEND, hasColumnsOf, hasSummaryWord, keyOf, openTable } from "@stepbound/blending/internal";
import { nearest } from "@stepbound/model";
import { LAYOUTS, planTables, type TableName } from "./layouts.js";
import { unfolded } from "./matrices.js";

/** The further tables that their columns alone tell from a planner's own sheets. */
const TELLING = ["limits", "yields", "assays", "shifts"] as const;

function headingsOf(sheet: BlendSheet, name: TableName): string[] {
  return hasColumnsOf(LAYOUTS[name], sheet) ? openTable(LAYOUTS[name], sheet).columns.map(({ key }) => key) : [];
}

/**
 * Whether the sheets use nothing beyond a blend's six tables and their columns. A sheet of the planner's own that only
 * has the name of a further table, such as a list of units of measure, does not count.
 */
function hasBlendColumns(sheets: readonly BlendSheet[]): boolean {
  return sheets.every((sheet) => {
    const key = keyOf(sheet.name);
    const name = (planTables.includes(key) ? key : nearest(key, planTables)) as TableName | undefined;
    // A further table under another name is for the refinery's reader to refuse.
    if (!name && key[0] !== "#") return !TELLING.some((table) => hasColumnsOf(LAYOUTS[table], sheet));
    if (!name || name === "units" || sheet.empty) return true;
    if (name === key && (name === "yields" || name === "assays") && unfolded(sheet) !== sheet) return false;
    if (key === "yields" && hasColumnsOf({ required: ["unit"], optional: [], text: [] }, sheet)) return false;
    if (!Object.hasOwn(BLEND, name)) {
      if (name !== key && name === "periods") return true;
      // All but one of a table's headings make a slip likelier than a sheet of something else.
      const { required, text, aliases } = LAYOUTS[name];
      const lists =
        name === key && required.length > 2
          ? required.map((one) => required.filter((each) => each !== one))
          : [required];
      return !lists.some((list) => hasColumnsOf({ required: list, optional: [], text, aliases }, sheet));
    }
    const added = LAYOUTS[name].optional.filter((column) => !BLEND[name as "pools"].optional.includes(column));
    return added.length === 0 || !headingsOf(sheet, name).some((heading) => added.includes(heading));
  });
}

/**
 * Whether a stream is both bought and sold, or routes pass through one that no table lists, as price tiers do. Beside a
 * pool that is on no route, the second is more likely a misspelt name, and a blend refuses that.
 */
function hasFreeStreams(sheets: readonly BlendSheet[]): boolean {
  const namesIn = (table: TableName, column = "name"): Set<string> => {
    const sheet = sheets.find(({ name }) => keyOf(name) === table);
    const rows = sheet && hasColumnsOf(LAYOUTS[table], sheet) ? openTable(LAYOUTS[table], sheet).rows : [];
    return new Set(rows.flatMap((row) => (row.withdrawn ? [] : keyOf(row.text(column)) || [])));
  };
  const [bought, sold, pools] = [namesIn("components"), namesIn("products"), namesIn("pools")];
  const [from, to] = [namesIn("routes", "from"), namesIn("routes", "to")];
  if ([...bought].some((name) => sold.has(name) && !hasSummaryWord(name))) return true;
  const unlisted = [...from, ...to].filter((name) => !bought.has(name) && !sold.has(name) && !pools.has(name));
  return unlisted.length > 0 && [...unlisted, ...pools].every((name) => from.has(name) && to.has(name));
}

export const isBlend = (sheets: readonly BlendSheet[]): boolean => hasBlendColumns(sheets) && !hasFreeStreams(sheets);
