import type { PlantState } from "./economics.js";
import { descriptions } from "./plant.js";
import { BARRELS } from "./process-unit.js";
import { reactor } from "./units/reactor.js";

export type Component = "C3" | "iC4" | "nC4" | "olefin" | "alkylate";

export interface Stream {
  readonly name: string;
  readonly description: string;
  /** The process unit that it leaves; absent for a purchase. */
  readonly from?: string;
  /** The process unit that it enters; absent for a sale. */
  readonly to?: string;
  readonly flow: number;
  readonly unit: string;
  /** Volume fractions. Empty for acid, reformate, naphtha and gasoline, which the model does not break down. */
  readonly fractions: Readonly<Partial<Record<Component, number>>>;
}

const ROUTES: Readonly<Record<string, Pick<Stream, "from" | "to">>> = {
  F1: { to: "reactor" },
  F2: { from: "mixer", to: "reactor" },
  F3: { to: "reactor" },
  F4: { from: "reactor", to: "deisobutanizer" },
  F5: { from: "deisobutanizer" },
  F6: { from: "deisobutanizer", to: "mixer" },
  F7: { from: "deisobutanizer" },
  F8: { from: "deisobutanizer", to: "alkylate tank" },
  F9: { to: "splitter" },
  F10: { from: "splitter", to: "mixer" },
  F11: { from: "splitter", to: "butane tank" },
  F12: { from: "butane tank", to: "blender" },
  F13: { from: "alkylate tank", to: "blender" },
  F14: { to: "blender" },
  F15: { to: "blender" },
  F16: { from: "blender" },
  F17: { from: "butane tank" },
};

/** The stream table of a solution, F1 to F17. */
export function streams({ variables }: PlantState): Stream[] {
  const value = (name: string): number => variables[name].value;
  const mixture = (stream: number, ...components: Component[]): Stream["fractions"] =>
    Object.fromEntries(components.map((component) => [component, value(`Y${stream}${component}`)]));
  const butanes = (isobutane: string): Stream["fractions"] => ({ iC4: value(isobutane), nC4: 1 - value(isobutane) });
  const alkylate = mixture(8, "iC4", "nC4", "alkylate");
  const bottoms = mixture(11, "iC4", "nC4");
  const fractions: Record<string, Stream["fractions"]> = {
    F1: mixture(1, "C3", "iC4", "nC4", "olefin"),
    F2: mixture(2, "iC4", "nC4"),
    F4: mixture(4, "C3", "iC4", "nC4", "alkylate"),
    F5: { C3: 1 },
    F6: mixture(6, "iC4", "nC4"),
    F7: { nC4: 1 },
    F8: alkylate,
    F9: butanes("Y9iC4"),
    F10: butanes("Y10iC4"),
    F11: bottoms,
    F12: bottoms,
    F13: alkylate,
    F17: bottoms,
  };
  return Object.entries(ROUTES).map(([name, route]) => ({
    name,
    description: descriptions.get(name) ?? name,
    ...route,
    flow: value(name),
    unit: reactor.variables[name]?.unit ?? BARRELS,
    fractions: fractions[name] ?? {},
  }));
}
