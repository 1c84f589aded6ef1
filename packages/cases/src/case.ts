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

/** A case as callers may write it. TypeScript gives a list of literals `undefined` for the names that a case lacks. */
export type CaseInput = Omit<Case, "set"> & { readonly set: Readonly<Record<string, number | undefined>> };

/** An undefined setting keeps the base, as an empty cell does. */
export function* toCases(inputs: Iterable<CaseInput>): Generator<Case> {
  for (const input of inputs) {
    const given = Object.entries(input.set).filter((entry): entry is [string, number] => entry[1] !== undefined);
    yield { ...input, set: Object.fromEntries(given) };
  }
}

/** The cases that the model itself defines. */
export function ownCases(problem: Problem): Case[] {
  return Object.entries(problem.cases ?? {}).map(([name, { description, ...rest }]) => ({
    name,
    ...(description ? { description } : {}),
    ...rest,
  }));
}
