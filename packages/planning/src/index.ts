export { TableFaults } from "@stepbound/blending";
export type { Cargo, CargoOptions } from "./cargoes.js";
export { type CompiledPlan, compilePlan } from "./compile-plan.js";
export {
  type PeriodPlan,
  type Plan,
  type PlannedGroup,
  type PlannedStock,
  type PlannedStream,
  type PlannedUnit,
  periodsOf,
  type RefineryPlan,
} from "./plan/plan.js";
export { planTables } from "./read/layouts.js";
