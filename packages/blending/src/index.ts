export type { Answer, Solve } from "./answer.js";
export type { Blend, Component, Interaction, MinMax, Pool, Product, Quality, Route, Rule, Units } from "./blend.js";
export { type CompiledBlend, compileBlend } from "./compile-blend.js";
export { blendTables } from "./layouts.js";
export type {
  BindingLimit,
  ConflictingLimit,
  Flow,
  Ingredient,
  Mixture,
  Plan,
  PlannedComponent,
  PlannedLimit,
  PlannedPool,
  PlannedProduct,
  PlannedQuality,
  Remedy,
} from "./plan.js";
export { readBlend } from "./read-blend.js";
export { TableFaults } from "./reading/faults.js";
export type { BlendSheet, BlendTable } from "./reading/sheet.js";
