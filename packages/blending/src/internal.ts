// What `@stepbound/planning` shares with a blend. It is not public API.
export { confirmEach, confirmMarginal, fallsShort, NUDGE, profitNoise } from "./confirm-marginal.js";
export { type Entry, entryAt, keyOf, LARGEST_NUMBER, suggestion } from "./entry.js";
export {
  describeLimit,
  type Figure,
  figuresIn,
  type Limit,
  plannedQuality,
  rangeOf,
  type Trial,
  withoutRounding,
} from "./figures.js";
export { aliasesOf, LAYOUTS, type Layout } from "./layouts.js";
export { memoized } from "./memoized.js";
export { byWorth } from "./multipliers.js";
export { explainAbsence, SOLVES_FOR_A_PRODUCT, trialAmounts } from "./not-made.js";
export { withFaults } from "./reading/faults.js";
export { parseHeading } from "./reading/headings.js";
export { checkIdleColumn } from "./reading/idle-columns.js";
export { extraColumns, hasColumnsOf, openTable } from "./reading/open-table.js";
export { type Opened, readTables, type Tables } from "./reading/open-tables.js";
export { type Column, quantityOf, type Table } from "./reading/sheet.js";
export { readSpecificationColumns } from "./reading/specification-columns.js";
export { namedSheets } from "./reading/strays.js";
export { hasSummaryWord, isSummaryWord } from "./reading/summaries.js";
export { amountUnit, isUnit } from "./reading/unit-names.js";
export { type Conflicts, countedSolve, findRemedy } from "./remedy.js";
