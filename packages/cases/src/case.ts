import { InputError, type Problem } from "@stepbound/model";
import { describe, isRecord } from "@stepbound/model/internal";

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
  if (typeof inputs !== "object" || typeof inputs?.[Symbol.iterator] !== "function") {
    throw new InputError(`expected a list of cases, not ${describe(inputs)}`);
  }
  let count = 0;
  for (const input of inputs) {
    count++;
    if (typeof input?.name !== "string" || !isRecord(input.set)) {
      throw new InputError(`case ${count} needs a name and a set, as in { name: "dear", set: { price: 12 } }`);
    }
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
