import type { Result } from "@stepbound/solver";

export interface Question {
  readonly backend: "highs" | "glpk";
  /** Parameters to change, by name. */
  readonly set: Record<string, number>;
}

export type Answer =
  | {
      readonly result: Result;
      /** The model's own values, which place the sliders at first. */
      readonly parameters: Readonly<Record<string, number>>;
      readonly backend: string;
      readonly warm: boolean;
    }
  | { readonly error: string };
