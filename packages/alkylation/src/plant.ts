import { Model, math, type Operand } from "@stepbound/model";
import { cases } from "./cases.js";
import { economics, OBJECTIVE } from "./economics.js";
import type { Formula, ProcessUnit } from "./process-unit.js";
import { blender, OFF_SPEC_COST, softBlender } from "./units/blender.js";
import { deisobutanizer } from "./units/deisobutanizer.js";
import { reactor } from "./units/reactor.js";
import { recycle } from "./units/recycle.js";
import { splitter } from "./units/splitter.js";

export interface AlkylationOptions {
  /** Lets the gasoline miss its limits on `rvp` and `octane`, at `price.offSpec` a unit. */
  readonly soft?: boolean;
}

const unitsOf = (soft: boolean): ProcessUnit[] => [
  splitter,
  recycle,
  reactor,
  deisobutanizer,
  soft ? softBlender : blender,
  economics,
];

const operand = (formula: Formula): Operand => (typeof formula === "string" ? math(formula) : formula);

/** A new model of the plant, with its cases, at the thesis's start. */
export function alkylation({ soft = false }: AlkylationOptions = {}): Model {
  const model = new Model(soft ? "alkylation-soft" : "alkylation");
  const units = unitsOf(soft);
  for (const [name, value] of units.flatMap((unit) => Object.entries(unit.parameters))) model.parameter(name, value);
  for (const [name, variable] of units.flatMap((unit) => Object.entries(unit.variables))) {
    const { fixed, lower = fixed ?? 0, upper = fixed ?? Infinity, start = fixed ?? 0, unit } = variable;
    model.variable(name, { lower: operand(lower), upper: operand(upper), start: operand(start), unit });
  }
  for (const [name, text] of units.flatMap((unit) => Object.entries(unit.equations)))
    model.constraint(name, math(text));
  model.maximize(math(soft ? `${OBJECTIVE} - ${OFF_SPEC_COST}` : OBJECTIVE), { unit: "$/day" });
  for (const [id, what] of Object.entries(cases)) model.case(id, what);
  return model;
}

/** What each variable means, in a few words. */
export const descriptions: ReadonlyMap<string, string> = new Map(
  unitsOf(true).flatMap((unit) => Object.entries(unit.variables).map(([name, each]) => [name, each.description])),
);
