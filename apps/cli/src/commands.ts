import type { OptionName, Options } from "./options.js";

export interface Command {
  readonly summary: string;
  /** As shown in help. One in brackets may be left out. */
  readonly operands: readonly string[];
  readonly options: readonly OptionName[];
  /** Each without the leading `stepbound`. */
  readonly examples: readonly string[];
  /** Imports the command, so that a run pays only for its own. `run` returns the exit code. */
  load(): Promise<{ run(operands: readonly string[], options: Options): Promise<number> }>;
}

export type Commands = Readonly<Record<string, Command>>;

export const COMMANDS: Commands = {
  init: {
    summary: "write a gasoline blend's tables to a folder, to start your own from",
    operands: ["blend", "FOLDER"],
    options: [],
    examples: ["init blend gasoline"],
    load: () => import("./commands/init.js"),
  },
};
