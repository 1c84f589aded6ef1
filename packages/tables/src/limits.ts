const MEGABYTE = 1e6;

/** Input past any of these is refused before it can fill the memory. */
export const limits: {
  /** One CSV file or workbook, as stored. */
  readonly fileBytes: number;
  /** The XML of one workbook, unzipped. */
  readonly unzippedBytes: number;
  /** Rows times columns, over all the sheets of one file. */
  readonly cells: number;
} = Object.freeze({ fileBytes: 20 * MEGABYTE, unzippedBytes: 100 * MEGABYTE, cells: 2_000_000 });

/** As much as a spreadsheet's cell holds. */
export const LONGEST_TEXT = 32_767;

export const inMegabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;

export const TOO_MANY_CELLS: string = `it spans more than the limit of ${limits.cells.toLocaleString("en")} cells`;
