/** Null, undefined and NaN leave the cell empty. */
export type OutputCell = string | number | boolean | null | undefined;

/** Writes a table a few rows at a time, and keeps none of them. The first row added is the header. */
export interface TableWriter {
  add(rows: readonly (readonly OutputCell[])[]): void;
  /** The file is whole only after this. */
  end(): void;
}

/** Takes the bytes of a file as they come. */
export type Write = (bytes: Uint8Array) => void;
