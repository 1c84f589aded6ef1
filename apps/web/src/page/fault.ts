import { byId, type Child, definitions, element, fill } from "./dom.js";

/** How the readers start a message: `plan.xlsx, sheet "routes", row 4, column D ("max"): …`. */
const PLACE =
  /^(?<file>.+?\.(?:xls[xm]|csv|tsv|txt))(?:, sheet "(?<sheet>.*?)")?(?:, row (?<row>\d+))?(?:, column (?<column>[A-Z]+)(?: \("(?<heading>.*?)"\))?)?: (?<cause>.*)$/is;

function described(message: string): Child[] {
  const { file, sheet, row, column, heading, cause = message } = message.match(PLACE)?.groups ?? {};
  const place = Object.entries({
    File: file,
    Sheet: sheet,
    ...(row && column ? { Cell: column + row } : { Row: row, Column: column }),
    Heading: heading,
  }).filter(([, value]) => value !== undefined);
  return [place.length > 0 && definitions("place", place), element("p", {}, cause)];
}

/** Shows each fault with its sheet and cell set apart, or clears them. */
export function showFault(title?: string, faults: readonly string[] = []): void {
  const fault = byId("fault");
  fault.hidden = title === undefined;
  fill(fault, element("h2", {}, title), ...faults.flatMap(described));
  if (!fault.hidden) fault.focus();
}
