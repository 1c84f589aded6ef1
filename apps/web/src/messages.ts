// What the page and its worker say to each other. A question holds all that its answer needs, so a worker can be replaced.
import type { Figure, Table } from "@stepbound/report";
import type { Result } from "@stepbound/solver";
import type { InputFile } from "@stepbound/tables";

export type Example = "blend" | "refinery" | "alkylation";

export type Source = { readonly example: Example } | { readonly name: string; readonly files: readonly InputFile[] };

/** A number of the model that the planner may change. */
export interface Setting {
  /** As `--set` takes it. */
  readonly name: string;
  readonly meaning?: string;
  readonly group: "Prices" | "Limits" | "Other numbers";
  /** Infinity for a maximum that the tables leave empty. */
  readonly value: number;
}

export interface Opened {
  readonly title: string;
  readonly settings: readonly Setting[];
  /** An example's tables as a workbook, to start one's own from. */
  readonly tables?: Uint8Array<ArrayBuffer>;
}

/** What a later plan is measured against. */
export interface Base {
  readonly result: Result;
  readonly figures: readonly Figure[];
  readonly amounts: readonly Figure[];
}

export interface Outcome extends Base {
  readonly set: Readonly<Record<string, number>>;
  /** Absent for the base itself, and unless both are plans. */
  readonly difference?: Table;
  readonly report: string;
  readonly workbook: Uint8Array<ArrayBuffer>;
}

export type Question =
  | { readonly kind: "open"; readonly source: Source }
  | { readonly kind: "solve"; readonly source: Source; readonly set: Outcome["set"]; readonly base?: Base };

export interface Progress {
  readonly text: string;
  /** From 0 to 1, where it is known. */
  readonly share?: number;
}

export type Reply =
  | ({ readonly kind: "progress" } & Progress)
  | { readonly kind: "answer"; readonly answer: Opened | Outcome }
  | { readonly kind: "fault"; readonly faults: readonly string[] };
