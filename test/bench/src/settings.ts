/** What the command line gives every benchmark. */
export interface Settings {
  /** The files and folders named after the benchmark. */
  readonly paths: readonly string[];
  /** An executable that speaks the AMPL protocol. */
  readonly peer?: string;
  /** Seconds for each solve. */
  readonly limit: number;
  /** How many timings stand behind a median. */
  readonly repeats: number;
  readonly sizes?: readonly number[];
  /** Picks files, or parts of a benchmark, by name. */
  readonly only: RegExp;
  readonly jobs: number;
}
