import type { CaseResult } from "@stepbound/cases";

/** Somewhere that the rows of a study go, as they come. None keeps them all. */
export interface Output {
  add(row: CaseResult): void | Promise<void>;
  end(): void | Promise<void>;
  /** Called in place of `end` when the study fails. */
  abandon?(): void;
}
