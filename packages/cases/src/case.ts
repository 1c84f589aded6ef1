import type { Problem } from "@stepbound/model";

/** What `adjust` and `--set` take: parameters, and bounds such as `F6.upper`. */
export type Settings = Readonly<Record<string, number>>;

/** A what-if: the base with some numbers changed. */
export interface Case {
  readonly name: string;
  readonly description?: string;
  readonly set: Settings;
}

/** The cases that the model itself defines. */
export function ownCases(problem: Problem): Case[] {
  return Object.entries(problem.cases ?? {}).map(([name, { description, set }]) => ({
    name,
    ...(description ? { description } : {}),
    set,
  }));
}
