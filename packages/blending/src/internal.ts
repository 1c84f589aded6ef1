// What `@stepbound/planning` shares with a blend. It is not public API.
export { confirmMarginal, Unconfirmed } from "./confirm.js";
export { type Entry, entryAt, keyOf, LARGEST_NUMBER, suggestion } from "./entry.js";
export { aliasesOf, LAYOUTS, type Layout } from "./layouts.js";
export { memoized } from "./memoized.js";
export { sitsAt } from "./mixtures.js";
export { byWorth } from "./multipliers.js";
export { explainAbsence } from "./not-made.js";
export { readSpecificationColumns } from "./read-blend.js";
export { withFaults } from "./reading/faults.js";
export { parseHeading, REMARKS_HINT } from "./reading/headings.js";
export { checkIdleColumn } from "./reading/idle-columns.js";
export { extraColumns, hasColumnsOf, openTable } from "./reading/open-table.js";
export { type Opened, readTables, type Tables } from "./reading/open-tables.js";
export { type Column, quantityOf, type Table } from "./reading/sheet.js";
export { namedSheets } from "./reading/strays.js";
export { hasSummaryWord, isSummaryWord } from "./reading/summaries.js";
export { amountUnit, isUnit } from "./reading/unit-names.js";
export { type Conflicts, findRemedy } from "./remedy.js";
