import type { Problem } from "@stepbound/model";

/** What `adjust` and `--set` take: parameters, and bounds such as `F6.upper`. */
export type Settings = Readonly<Record<string, number>>;

/** A what-if: the base with some numbers changed. */
export interface Case {
  readonly name: string;
  readonly description?: string;
  readonly set: Settings;
  /** Where the settings make the objective another quantity, which cannot be compared with the base's. */
  readonly objectiveUnit?: string;
}

/** The cases that the model itself defines. */
export function ownCases(problem: Problem): Case[] {
  return Object.entries(problem.cases ?? {}).map(([name, { description, ...rest }]) => ({
    name,
    ...(description ? { description } : {}),
    ...rest,
  }));
}
